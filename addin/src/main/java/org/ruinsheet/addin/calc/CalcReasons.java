package org.ruinsheet.addin.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XEnumeration;
import com.sun.star.sheet.FormulaResult;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XFormulaQuery;
import com.sun.star.table.XCell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ruinsheet.addin.catalog.Explanations;

/** Answers {@code RUIN.WHY} in Calc. */
final class CalcReasons {
    /** A long column of errors nearly always has one cause. */
    private static final int MOST_ERRORS = 100;

    private CalcReasons() {}

    /** The reason for the first error in a cell or in ranges, or empty text. */
    static String why(Object cells) {
        Optional<XCell> error = errors(cells).stream().findFirst();
        if (error.isEmpty()) {
            return "";
        }
        Set<String> seen = new HashSet<>();
        XCell cell = error.get();
        // Calc replaces the code of an error that reaches a function inside a range, so follow such an error back.
        while (true) {
            Optional<String> reason = ErrorCodes.reason(cell.getError());
            if (reason.isPresent()) {
                return reason.get();
            }
            seen.add(address(cell));
            Optional<XCell> source = errors(Uno.as(XFormulaQuery.class, cell).queryPrecedents(false)).stream()
                    .filter(precedent -> !seen.contains(address(precedent)))
                    .findFirst();
            if (source.isEmpty()) {
                return Explanations.foreign(address(cell));
            }
            cell = source.get();
        }
    }

    static List<XCell> errors(Object cells) {
        XEnumeration found = Uno.as(XCellRangesQuery.class, cells)
                .queryFormulaCells(FormulaResult.ERROR)
                .getCells()
                .createEnumeration();
        List<XCell> errors = new ArrayList<>();
        while (errors.size() < MOST_ERRORS && found.hasMoreElements()) {
            errors.add(Uno.as(XCell.class, Uno.get(found::nextElement)));
        }
        return errors;
    }

    private static String address(XCell cell) {
        Object name = Uno.get(() -> Uno.as(XPropertySet.class, cell).getPropertyValue("AbsoluteName"));
        return String.valueOf(name).replace("$", "");
    }
}
