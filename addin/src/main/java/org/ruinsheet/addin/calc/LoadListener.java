package org.ruinsheet.addin.calc;

import com.sun.star.beans.NamedValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XIndexAccess;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XNamedRange;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.task.XJob;
import com.sun.star.uno.Any;
import com.sun.star.util.XModifiable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.addin.catalog.FunctionCatalog;
import org.ruinsheet.addin.catalog.WorksheetFunction;

/**
 * Recalculates a workbook on opening where its stored results are not enough: it calls a function that is marked
 * {@code recalculateOnOpen}, or it holds errors, whose reasons are not saved.
 */
public final class LoadListener extends WeakBase implements XJob {
    private static final Logger LOG = Logger.getLogger(LoadListener.class.getName());

    public LoadListener() {}

    @Override
    public Object execute(NamedValue[] arguments) {
        try {
            find(arguments, "Environment")
                    .flatMap(environment -> find((NamedValue[]) environment, "Model"))
                    .flatMap(model -> Uno.tryAs(XSpreadsheetDocument.class, model))
                    .filter(LoadListener::needsCalculation)
                    .ifPresent(LoadListener::calculate);
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "Cannot recalculate the workbook", e);
        }
        return Any.VOID;
    }

    private static boolean needsCalculation(XSpreadsheetDocument document) {
        List<Object> sheets = elements(document.getSheets());
        List<String> ours = Stream.concat(
                        sheets.stream().flatMap(LoadListener::cellFormulas),
                        Stream.concat(Stream.of(document), sheets.stream()).flatMap(LoadListener::nameFormulas))
                .map(formula -> formula.toUpperCase(Locale.ROOT))
                .filter(formula -> formula.contains("RUIN."))
                .toList();
        if (ours.isEmpty()) {
            return false;
        }
        return FunctionCatalog.all().stream()
                        .filter(WorksheetFunction::loadsClaims)
                        .anyMatch(
                                function -> ours.stream().anyMatch(formula -> formula.contains(function.name() + "(")))
                || sheets.stream().anyMatch(sheet -> !CalcReasons.errors(sheet).isEmpty());
    }

    /** A block at a time, since every workbook that opens pays for this. */
    private static Stream<String> cellFormulas(Object sheet) {
        return elements(Uno.as(XCellRangesQuery.class, sheet).queryContentCells((short) CellFlags.FORMULA)).stream()
                .flatMap(block ->
                        Arrays.stream(Uno.as(XCellRangeFormula.class, block).getFormulaArray()))
                .flatMap(Arrays::stream);
    }

    private static Stream<String> nameFormulas(Object owner) {
        Object names = Uno.get(() -> Uno.as(XPropertySet.class, owner).getPropertyValue("NamedRanges"));
        return elements(names).stream()
                .map(name -> Uno.as(XNamedRange.class, name).getContent());
    }

    private static void calculate(XSpreadsheetDocument document) {
        XModifiable state = Uno.as(XModifiable.class, document);
        boolean modified = state.isModified();
        Uno.as(XCalculatable.class, document).calculateAll();
        if (state.isModified() != modified) {
            Uno.run(() -> state.setModified(modified));
        }
    }

    private static List<Object> elements(Object container) {
        XIndexAccess indexed = Uno.as(XIndexAccess.class, container);
        return IntStream.range(0, indexed.getCount())
                .mapToObj(i -> Uno.get(() -> indexed.getByIndex(i)))
                .toList();
    }

    private static Optional<Object> find(NamedValue[] values, String name) {
        return Arrays.stream(values)
                .filter(value -> value.Name.equals(name))
                .map(value -> value.Value)
                .findFirst();
    }
}
