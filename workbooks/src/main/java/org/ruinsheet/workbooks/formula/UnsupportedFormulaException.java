package org.ruinsheet.workbooks.formula;

import org.ruinsheet.engine.RuinException;

/** A formula that a spreadsheet program may understand, but that cannot be calculated here. */
public final class UnsupportedFormulaException extends RuinException {
    private static final long serialVersionUID = 1L;

    public UnsupportedFormulaException(String reason) {
        super(reason);
    }
}
