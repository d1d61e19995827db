package org.ruinsheet.workbooks.formula;

import java.util.List;

/**
 * A spreadsheet error that remembers its cause.
 *
 * @param code what the cell shows, such as {@code #VALUE!}
 * @param reason for users; empty when no more is known than the code
 */
public record CellError(String code, String reason) {
    public static final List<String> CODES =
            List.of("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A");

    public static final CellError VALUE = new CellError("#VALUE!", "");
    public static final CellError NOT_AVAILABLE = new CellError("#N/A", "");
    static final CellError REFERENCE = new CellError("#REF!", "");
    static final CellError NUMBER = new CellError("#NUM!", "");
    static final CellError DIVISION = new CellError("#DIV/0!", "");

    /** The reason, or failing that the code in a sentence. */
    public String explanation() {
        return reason.isEmpty() ? "The formula gives " + code + "." : reason;
    }
}
