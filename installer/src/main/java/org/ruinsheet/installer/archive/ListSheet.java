package org.ruinsheet.installer.archive;

import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A sheet of wrapped text, filled from the top. */
final class ListSheet {
    private static final byte[] NAVY = {0x1F, 0x4E, 0x79};
    private static final byte[] WHITE = {-1, -1, -1};

    private final XSSFSheet sheet;
    private final XSSFCellStyle title;
    private final XSSFCellStyle header;
    private final XSSFCellStyle body;
    private int next;

    /** The widths are in characters. */
    ListSheet(XSSFWorkbook book, String name, int... widths) {
        sheet = book.createSheet(name);
        for (int column = 0; column < widths.length; column++) {
            sheet.setColumnWidth(column, 256 * widths[column]);
        }
        sheet.setDisplayGridlines(false);
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        body = book.createCellStyle();
        body.setWrapText(true);
        body.setAlignment(HorizontalAlignment.LEFT);
        body.setVerticalAlignment(VerticalAlignment.TOP);
        header = bold(book, 11, WHITE);
        header.setFillForegroundColor(new XSSFColor(NAVY));
        header.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        title = bold(book, 16, NAVY);
    }

    XSSFSheet sheet() {
        return sheet;
    }

    XSSFRow title(String text) {
        return add(title, text);
    }

    /** One line that runs on across the columns. */
    void line(String text) {
        sheet.createRow(next++).createCell(0).setCellValue(text);
    }

    /** Headings, after an empty row. */
    XSSFRow header(String... texts) {
        next++;
        return add(header, texts);
    }

    XSSFRow row(String... texts) {
        return add(body, texts);
    }

    private XSSFRow add(XSSFCellStyle style, String... texts) {
        XSSFRow row = sheet.createRow(next++);
        for (int column = 0; column < texts.length; column++) {
            XSSFCell cell = row.createCell(column);
            cell.setCellStyle(style);
            if (!texts[column].isEmpty()) {
                cell.setCellValue(texts[column]);
            }
        }
        return row;
    }

    private static XSSFCellStyle bold(XSSFWorkbook book, int points, byte[] colour) {
        XSSFFont font = book.createFont();
        font.setBold(true);
        font.setFontHeight(points);
        font.setColor(new XSSFColor(colour));
        XSSFCellStyle style = book.createCellStyle();
        style.setFont(font);
        return style;
    }
}
