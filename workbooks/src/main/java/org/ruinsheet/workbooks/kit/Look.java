package org.ruinsheet.workbooks.kit;

import org.apache.poi.ss.usermodel.HorizontalAlignment;

/** The parts that a cell can play, and how each looks. */
public enum Look {
    TITLE(18, true, Look.NAVY, "", HorizontalAlignment.LEFT),
    HEADING(12, true, Look.NAVY, "", HorizontalAlignment.LEFT),
    NOTE(9, false, Look.GREY, "", HorizontalAlignment.LEFT),
    /** Small print in a table's row. */
    REMARK(9, false, Look.GREY, "", HorizontalAlignment.LEFT),
    ANSWER(12, false, Look.NAVY, "EAF1F8", HorizontalAlignment.LEFT),
    TEXT(10, false, Look.BLACK, "", HorizontalAlignment.LEFT),
    PROBLEM(10, false, "B3261E", "", HorizontalAlignment.LEFT),
    /** Blue on cream, as is usual for the cells to change. */
    INPUT(10, false, "0B3FD1", "FFF8DC", HorizontalAlignment.RIGHT),
    RESULT(10, true, Look.BLACK, "", HorizontalAlignment.RIGHT),
    VALUE(10, false, Look.BLACK, "", HorizontalAlignment.RIGHT),
    /** The name of the cell beside it. */
    NAME(10, true, Look.NAVY, "DFE7F1", HorizontalAlignment.LEFT),
    /** A title over several columns. */
    BAND(10, true, "FFFFFF", Look.NAVY, HorizontalAlignment.CENTER),
    /** The heading of a row or a column. */
    AXIS(10, true, Look.NAVY, "DFE7F1", HorizontalAlignment.RIGHT);

    static final String NAVY = "1F3A5F";
    static final String GREY = "5F6B7A";
    static final String BLACK = "1B1F24";
    static final String RULE = "D5DBE3";

    final int points;
    final boolean bold;
    final String colour;
    final String fill;
    final HorizontalAlignment alignment;

    Look(int points, boolean bold, String colour, String fill, HorizontalAlignment alignment) {
        this.points = points;
        this.bold = bold;
        this.colour = colour;
        this.fill = fill;
        this.alignment = alignment;
    }
}
