package org.ruinsheet.workbooks.kit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The headings of a table's rows or columns.
 *
 * @param name what to call the cells, or empty
 * @param allowed null unless the cells are inputs
 */
public record Axis(
        List<?> cells, Format format, String name, @Nullable Allowed allowed) {
    /** Fixed headings. */
    public static Axis of(Object... cells) {
        return new Axis(List.of(cells), Format.AMOUNT, "", null);
    }

    /** Values that the user may change. */
    public static Axis inputs(String name, Allowed allowed, double... values) {
        return new Axis(Arrays.stream(values).boxed().toList(), allowed.format(), name, allowed);
    }

    /** Repeats percentages that stand elsewhere. */
    public static Axis percentages(Range source) {
        return new Axis(following(source).cells, Format.PERCENT, "", null);
    }

    /** Repeats headings that stand elsewhere. */
    public static Axis following(Range source) {
        return of(IntStream.range(0, source.size())
                .mapToObj(i -> "=" + source.at(i))
                .toArray());
    }
}
