package org.ruinsheet.workbooks.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Area;

/** Something for some cells of a sheet. Each row is only as long as it has to be. */
final class Grid {
    private static final Object[] EMPTY = {};

    private List<@Nullable Object[]> rows = new ArrayList<>();
    private int width;

    /** Whether a copy has the same rows. Scenarios thus share one column of claims. */
    private boolean shared;

    @Nullable
    Object get(int row, int column) {
        return (row < rows.size() && column < rows.get(row).length) ? rows.get(row)[column] : null;
    }

    void set(int row, int column, @Nullable Object value) {
        if (shared) {
            rows = new ArrayList<>(rows);
            rows.replaceAll(cells -> cells.length == 0 ? EMPTY : cells.clone());
            shared = false;
        }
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

    /** Visits the cells that hold something, row by row. */
    void forEach(Area.Visitor visitor) {
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).length; column++) {
                if (rows.get(row)[column] != null) {
                    visitor.visit(row, column);
                }
            }
        }
    }

    int height() {
        return rows.size();
    }

    int width() {
        return width;
    }

    Grid copy() {
        Grid copy = new Grid();
        shared = true;
        copy.shared = true;
        copy.rows = rows;
        copy.width = width;
        return copy;
    }
}
