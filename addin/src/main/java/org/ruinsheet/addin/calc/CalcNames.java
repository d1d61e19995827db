package org.ruinsheet.addin.calc;

import org.ruinsheet.addin.catalog.WorksheetFunction;

/** The names by which Calc knows the functions. Unlike the rest of this package, it loads without LibreOffice. */
public final class CalcNames {
    /** Calc binds a formula in a file to the service's name, a dot and the method's, and Excel saves this prefix. */
    public static final String SERVICE = "_xll.RUIN";

    static final String PREFIX = "RUIN.";

    private CalcNames() {}

    /** As in {@code PROB}. */
    public static String method(WorksheetFunction function) {
        return function.name().substring(PREFIX.length());
    }
}
