package org.ruinsheet.addin.calc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/** Converts between Calc's values and the catalog's cells. */
final class CalcValues {
    private CalcValues() {}

    /** A range stays a range even if it has one cell, for that tells {@link BlankOrZero} that a 0 is no blank. */
    static List<@Nullable Object> arguments(Object[] given) {
        List<@Nullable Object> arguments = new ArrayList<>(given.length);
        for (Object argument : given) {
            arguments.add(argument instanceof Object[][] range ? range(range) : cell(argument));
        }
        return arguments;
    }

    /** One number stays an array, as INDEX needs; one error goes back bare, so that it stops an enclosing function. */
    static Object result(Object[][] cells) {
        if (cells.length == 1 && cells[0].length == 1 && !(cells[0][0] instanceof Number)) {
            return value(cells[0][0]);
        }
        return Arrays.stream(cells)
                .map(row -> Arrays.stream(row).map(CalcValues::value).toArray())
                .toArray(Object[][]::new);
    }

    /** Plain loops, since a whole column is a million rows. */
    private static @Nullable Object[][] range(Object[][] rows) {
        @Nullable Object[][] cells = new Object[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            cells[row] = new Object[rows[row].length];
            for (int column = 0; column < cells[row].length; column++) {
                cells[row][column] = cell(rows[row][column]);
            }
        }
        return cells;
    }

    /** An omitted argument is a void, a blank in a range is empty text, and an error in an array is a NaN. */
    private static @Nullable Object cell(@Nullable Object value) {
        if (value instanceof Number number) {
            if (Double.isNaN(number.doubleValue())) {
                throw new RuinException(ErrorCodes.reasonIn(number.doubleValue())
                        .orElse("An array that was given to a Ruinsheet function holds an error."));
            }
            return number.doubleValue();
        }
        return value instanceof String text && !text.isEmpty() ? text : null;
    }

    private static Object value(@Nullable Object cell) {
        if (cell instanceof Exception failure) {
            return ErrorCodes.errorFor(failure);
        }
        if (cell instanceof Boolean flag) {
            // Calc shows a Boolean true as 0.
            return flag ? 1.0 : 0.0;
        }
        return cell == null ? "" : cell;
    }
}
