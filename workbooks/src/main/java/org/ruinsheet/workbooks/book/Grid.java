package org.ruinsheet.workbooks.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something for some cells of a sheet. Each row is only as long as it has to be. */
final class Grid {
    private static final Object[] EMPTY = {};

    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private int width;

    @Nullable
    Object get(int row, int column) {
        return (row < rows.size() && column < rows.get(row).length) ? rows.get(row)[column] : null;
    }

    void set(int row, int column, @Nullable Object value) {
        while (rows.size() <= row) {
            rows.add(EMPTY);
        }
        int length = rows.get(row).length;
        if (column >= length) {
            rows.set(row, Arrays.copyOf(rows.get(row), Math.max(column + 1, length + length / 2)));
        }
        rows.get(row)[column] = value;
        width = Math.max(width, column + 1);
    }

    int height() {
        return rows.size();
    }

    int width() {
        return width;
    }

    Grid copy() {
        Grid copy = new Grid();
        rows.forEach(row -> copy.rows.add(row.length == 0 ? EMPTY : row.clone()));
        copy.width = width;
        return copy;
    }
}
