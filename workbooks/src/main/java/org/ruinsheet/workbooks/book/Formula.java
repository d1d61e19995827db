package org.ruinsheet.workbooks.book;

import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.Expression;

/**
 * A formula as the file holds it.
 *
 * @param range its cell, or all the cells of an array formula
 * @param text without an equals sign
 * @param callsRuinsheet whether it calls a {@code RUIN.*} function, itself or through a name
 */
record Formula(Area range, Kind kind, String text, Expression expression, boolean callsRuinsheet) {
    enum Kind {
        PLAIN,
        /** Entered over a fixed range. */
        ARRAY,
        /** A dynamic array, which Excel fits to its result. */
        SPILL
    }

    /** Whether the range follows the size of the result. */
    boolean refits() {
        return kind == Kind.SPILL || (kind == Kind.ARRAY && callsRuinsheet);
    }
}
