package org.ruinsheet.workbooks.kit;

import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.References;

/** Cells that have been laid out. In a formula's text it stands for its absolute address. */
public record Range(String sheet, Area area) {
    public Range cell(int row, int column) {
        return new Range(sheet, area.part(row, column, 1, 1));
    }

    public Range row(int row) {
        return new Range(sheet, area.part(row, 0, 1, area.columns()));
    }

    public Range column(int column) {
        return new Range(sheet, area.part(0, column, area.rows(), 1));
    }

    /** A cell of a single row or column. */
    public Range at(int index) {
        return area.rows() == 1 ? cell(0, index) : cell(index, 0);
    }

    /** The number of cells. */
    public int size() {
        return area.rows() * area.columns();
    }

    /** From this range to another on the same sheet. */
    public Range to(Range other) {
        return new Range(sheet, area.span(other.area));
    }

    @Override
    public String toString() {
        return References.onSheet(sheet, area.absoluteAddress());
    }
}
