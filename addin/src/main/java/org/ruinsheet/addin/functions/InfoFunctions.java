package org.ruinsheet.addin.functions;

import com.exceljava.jinx.ExcelFunction;
import org.ruinsheet.addin.catalog.Version;

/** Functions about Ruinsheet itself. */
public final class InfoFunctions {
    private static final String CATEGORY = "Ruinsheet";

    private InfoFunctions() {}

    @ExcelFunction(
            value = "RUIN.VERSION",
            category = CATEGORY,
            description = "The version of Ruinsheet.",
            isThreadSafe = true)
    public static String version() {
        return Version.current();
    }
}
