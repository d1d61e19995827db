package org.ruinsheet.workbooks.tables;

/** What stands between a number's whole part and its decimals. */
public enum DecimalMark {
    POINT,
    COMMA
}
