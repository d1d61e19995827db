package org.ruinsheet.workbooks.kit;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.extensions.XSSFCellBorder;

/** Makes each of a workbook's cell styles once. */
final class Styles {
    static final String FONT = "Arial";

    private record Key(Look look, Format format, boolean wraps) {}

    private final XSSFWorkbook workbook;
    private final Map<Key, XSSFCellStyle> styles = new HashMap<>();

    Styles(XSSFWorkbook workbook) {
        this.workbook = workbook;
    }

    static XSSFColor colour(String hex) {
        return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
    }

    /** A cell either wraps its text, or shrinks a long number where it would otherwise show ####. */
    XSSFCellStyle get(Look look, Format format, boolean wraps) {
        return styles.computeIfAbsent(new Key(look, format, wraps), this::create);
    }

    private XSSFCellStyle create(Key key) {
        Look look = key.look();
        XSSFFont font = workbook.createFont();
        font.setFontName(FONT);
        font.setFontHeightInPoints((short) look.points);
        font.setBold(look.bold);
        font.setColor(colour(look.colour));
        XSSFCellStyle style = workbook.createCellStyle();
        style.setFont(font);
        style.setDataFormat(workbook.createDataFormat().getFormat(key.format().code()));
        style.setAlignment(look.alignment);
        style.setVerticalAlignment(VerticalAlignment.CENTER);
        style.setWrapText(key.wraps());
        style.setShrinkToFit(!key.wraps());
        style.setLocked(look != Look.INPUT);
        style.setIndention((short) (look == Look.REMARK ? 1 : 0));
        if (!look.fill.isEmpty()) {
            style.setFillForegroundColor(colour(look.fill));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        }
        switch (look) {
            case TITLE, NOTE, PROBLEM -> {}
            case ANSWER -> style.setIndention((short) 1);
            case BAND -> {
                style.setBorderLeft(BorderStyle.MEDIUM);
                style.setBorderColor(XSSFCellBorder.BorderSide.LEFT, colour("FFFFFF"));
            }
            default -> {
                style.setBorderBottom(look == Look.HEADING ? BorderStyle.MEDIUM : BorderStyle.THIN);
                style.setBorderColor(
                        XSSFCellBorder.BorderSide.BOTTOM, colour(look == Look.HEADING ? Look.NAVY : Look.RULE));
            }
        }
        return style;
    }
}
