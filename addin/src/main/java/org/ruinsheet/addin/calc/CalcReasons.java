package org.ruinsheet.addin.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XEnumeration;
import com.sun.star.container.XNameAccess;
import com.sun.star.sheet.FormulaResult;
import com.sun.star.sheet.XCellRangesAccess;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XNamedRange;
import com.sun.star.sheet.XSheetCellRange;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ruinsheet.addin.catalog.Explanations;
import org.ruinsheet.addin.catalog.References;

/** Answers {@code RUIN.WHY} in Calc. */
final class CalcReasons {
    /** A long column of errors nearly always has one cause. */
    private static final int MOST_ERRORS = 100;

    private final Object document;

    CalcReasons(Object document) {
        this.document = document;
    }

    /** The reason for the first error in a cell or in ranges, or empty text. */
    String why(Object cells) {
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
            Optional<XCell> source = precedents(
                            Uno.as(XSheetCellRange.class, cell).getSpreadsheet(), cell.getFormula(), seen)
                    .flatMap(range -> errors(range).stream())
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

    /** The ranges that a formula refers to, itself or through names; {@code seen} stops a name that refers to itself. */
    private Stream<XCellRange> precedents(XSpreadsheet sheet, String formula, Set<String> seen) {
        return References.in(formula).stream().flatMap(reference -> {
            Optional<XNamedRange> name = named(sheet, reference).or(() -> named(document, reference));
            if (name.isEmpty()) {
                return ranges(sheet, reference);
            }
            return seen.add(reference) ? precedents(sheet, "=" + name.get().getContent(), seen) : Stream.empty();
        });
    }

    private Stream<XCellRange> ranges(XSpreadsheet sheet, String reference) {
        try {
            return reference.contains(".")
                    ? Arrays.stream(Uno.as(
                                    XCellRangesAccess.class,
                                    Uno.as(XSpreadsheetDocument.class, document).getSheets())
                            .getCellRangesByName(reference))
                    : Stream.of(sheet.getCellRangeByName(reference));
        } catch (com.sun.star.uno.RuntimeException noAddress) {
            return Stream.empty();
        }
    }

    private static Optional<XNamedRange> named(Object owner, String name) {
        XNameAccess names = Uno.as(
                XNameAccess.class,
                Uno.get(() -> Uno.as(XPropertySet.class, owner).getPropertyValue("NamedRanges")));
        return names.hasByName(name)
                ? Uno.tryAs(XNamedRange.class, Uno.get(() -> names.getByName(name)))
                : Optional.empty();
    }

    private static String address(XCell cell) {
        Object name = Uno.get(() -> Uno.as(XPropertySet.class, cell).getPropertyValue("AbsoluteName"));
        return String.valueOf(name).replace("$", "");
    }
}
