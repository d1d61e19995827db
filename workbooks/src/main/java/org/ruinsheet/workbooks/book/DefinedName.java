package org.ruinsheet.workbooks.book;

import org.ruinsheet.workbooks.formula.Expression;

/**
 * A name in a workbook.
 *
 * @param sheet the sheet that it belongs to, or -1 for the whole workbook
 * @param label its comment, or else the name itself
 * @param listed whether it is the user's own, neither hidden nor one such as the print area
 * @param changed whether the definition is no longer the file's
 */
public record DefinedName(
        String name, int sheet, Expression definition, String label, boolean listed, boolean changed) {
    DefinedName redefined(Expression other) {
        return new DefinedName(name, sheet, other, label, listed, changed || !other.equals(definition));
    }
}
