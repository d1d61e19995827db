package org.ruinsheet.addin.functions;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.law.Empirical;

/**
 * Reads a range of claims, which may be whole columns. Headers above the first amount and blank rows are skipped; every
 * other row is a claim or is refused by its number.
 */
final class ClaimRange {
    private static final String UNIT = "(?:\\p{Lu}{3}|(?i:kr|k|m|mn))?";

    /** Text that is no header: an amount stored as text, or the mark of a missing one. */
    private static final Pattern NO_HEADER =
            Pattern.compile("\\P{L}*|\\P{L}*" + UNIT + "[^\\p{L}\\d]*\\d\\P{L}*(?:[eE][-+]?\\d+)?" + UNIT
                    + "\\.?|(?i:#?n[/.]?a\\.?|nan|nil|null|none|unknown|missing|tb[acd])");

    private ClaimRange() {}

    static Empirical read(@Nullable Object losses, @Nullable Object weights) {
        Object[][] rows = upright(losses);
        Object[][] weightRows = Inputs.isBlank(weights) ? new Object[0][] : upright(weights);
        boolean weighted = weightRows.length > 0;
        if (width(weightRows) > 1) {
            throw new RuinException("weights must be one column, but has " + width(weightRows) + ".");
        }
        int[] claims = IntStream.range(firstAmount(rows), Math.max(rows.length, weightRows.length))
                .filter(row -> !isBlank(rows, row) || !isBlank(weightRows, row))
                .toArray();
        if (claims.length == 0) {
            throw new RuinException("losses holds no amounts; give a range with a claim in each row.");
        }
        if (firstAmount(weightRows) < Math.min(claims[0], weightRows.length)) {
            throw new RuinException("Row " + (firstAmount(weightRows) + 1)
                    + " has a weight but no loss; give losses and weights over the same rows.");
        }
        double[][] columns = new double[Math.max(1, width(rows))][];
        for (int part = 0; part < columns.length; part++) {
            columns[part] =
                    column(columns.length > 1 ? "losses, column " + (part + 1) + "," : "losses", rows, claims, part);
        }
        return Empirical.ofColumns(columns, weighted ? column("weights", weightRows, claims, 0) : null);
    }

    /** A range of one row is a list of claims, not one claim of many lines. */
    private static Object[][] upright(@Nullable Object value) {
        if (!(value instanceof Object[][] range)) {
            return new Object[][] {{value}};
        }
        return range.length == 1
                ? Arrays.stream(range[0]).map(cell -> new Object[] {cell}).toArray(Object[][]::new)
                : range;
    }

    /** Without the blank columns at the right. */
    private static int width(Object[][] rows) {
        int width = 0;
        for (Object[] row : rows) {
            for (int column = width; column < row.length; column++) {
                width = Inputs.isBlank(row[column]) ? width : column + 1;
            }
        }
        return width;
    }

    private static int firstAmount(Object[][] rows) {
        int row = 0;
        while (row < rows.length
                && (isBlank(rows, row) || Arrays.stream(rows[row]).allMatch(ClaimRange::suitsHeader))) {
            row++;
        }
        return row;
    }

    private static boolean suitsHeader(@Nullable Object cell) {
        return Inputs.isBlank(cell)
                || (cell instanceof String text
                        && (text.length() > 40
                                || !NO_HEADER.matcher(text.strip()).matches()));
    }

    private static boolean isBlank(Object[][] rows, int row) {
        for (int column = 0; row < rows.length && column < rows[row].length; column++) {
            if (!Inputs.isBlank(rows[row][column])) {
                return false;
            }
        }
        return true;
    }

    private static double[] column(String name, Object[][] rows, int[] claims, int column) {
        double[] values = new double[claims.length];
        for (int i = 0; i < values.length; i++) {
            int row = claims[i];
            Object cell = row < rows.length && column < rows[row].length ? rows[row][column] : null;
            if (!(cell instanceof Number number && number.doubleValue() >= 0)) {
                throw refusal("Row " + (row + 1) + " of " + name, cell);
            }
            values[i] = number.doubleValue();
        }
        return values;
    }

    private static RuinException refusal(String place, @Nullable Object cell) {
        if (Inputs.isBlank(cell)) {
            return new RuinException(
                    place + " is blank, though the rest of that row is not; enter a number, which may be 0.");
        }
        if (cell instanceof Throwable error) {
            return new RuinException(place + " holds an error; mend that cell first.", error);
        }
        return new RuinException(
                cell instanceof Number
                        ? place + " must be 0 or more, but is " + Inputs.text(place, cell)
                                + "; correct it or clear the row."
                        : place + " must be a number, but is the text '" + Inputs.excerpt(String.valueOf(cell))
                                + "'; make it a number or clear the row.");
    }
}
