package org.ruinsheet.workbooks.book;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.CellError;
import org.ruinsheet.workbooks.formula.Evaluator;
import org.ruinsheet.workbooks.formula.Expression;
import org.ruinsheet.workbooks.formula.RuinCalls;
import org.ruinsheet.workbooks.formula.UnsupportedFormulaException;

/** Finds whether the cells that an unsupported formula reads still hold what they held when the file was saved. */
final class Precedents {
    /** Two programs may differ in the last digits of the same calculation. */
    private static final double TOLERANCE = 1e-11;

    private static final Set<String> COMPUTED_ADDRESSES = Set.of("INDIRECT", "OFFSET");

    private final Book book;
    private final Pass pass;

    Precedents(Book book, Pass pass) {
        this.book = book;
        this.pass = pass;
    }

    boolean haveChanged(Formula formula) {
        try {
            for (Expression part :
                    book.names().expand(formula.expression(), formula.range().sheet())) {
                if (hasChanged(part, formula.range())) {
                    return true;
                }
            }
            return false;
        } catch (UnsupportedFormulaException e) {
            // What it reads is not known, so any edit may matter.
            return book.hasEdits();
        }
    }

    private boolean hasChanged(Expression part, Area site) {
        if (part instanceof Expression.Name use) {
            return book.names().meanings(use, site.sheet()).stream()
                    .anyMatch(name -> name.changed()
                            || (name.definition().walk().stream()
                                            .anyMatch(inner -> inner instanceof Expression.Reference reference
                                                    && !reference.fixed())
                                    && book.hasEdits()));
        }
        if (part instanceof Expression.Reference reference
                && String.valueOf(reference.sheet()).startsWith("[")) {
            return false;
        }
        boolean address = part instanceof Expression.Reference
                || part instanceof Expression.TablePart
                || part instanceof Expression.Unreadable
                || (part instanceof Expression.Operation operation
                        && operation.operator().equals(":"))
                || (part instanceof Expression.Call call
                        && (COMPUTED_ADDRESSES.contains(call.name())
                                || call.name().equals("ANCHORARRAY")));
        if (!address) {
            return false;
        }
        if (!(new Evaluator(pass, new RuinCalls(), site, true).evaluate(part) instanceof Area area)) {
            return book.hasEdits();
        }
        Area used = pass.used(area);
        for (int row = used.firstRow(); row <= used.lastRow(); row++) {
            for (int column = used.firstColumn(); column <= used.lastColumn(); column++) {
                if (!same(
                        pass.value(area.sheet(), row, column),
                        book.page(area.sheet()).stored().get(row, column))) {
                    return true;
                }
            }
        }
        return book.resizes().stream().anyMatch(resize -> resize.to().equals(area));
    }

    private static boolean same(@Nullable Object now, @Nullable Object stored) {
        if (now instanceof Double x && stored instanceof Double y) {
            return Math.abs(x - y) <= TOLERANCE * Math.abs(y);
        }
        return (now instanceof CellError && stored instanceof CellError) || Objects.equals(now, stored);
    }
}
