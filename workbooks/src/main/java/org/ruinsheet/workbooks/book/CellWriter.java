package org.ruinsheet.workbooks.book;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.workbooks.formula.CellError;
import org.ruinsheet.workbooks.formula.References;
import org.ruinsheet.workbooks.formula.Values;

/** Puts values in cells through their XML, since POI's setters parse formulas and refuse parts of arrays. */
public final class CellWriter {
    private static final int MAX_TEXT = 32_767;
    private static final Pattern NEEDS_ESCAPE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)");

    private final XSSFWorkbook workbook;
    private final Map<Integer, XSSFCellStyle> quoted = new HashMap<>();

    public CellWriter(XSSFWorkbook workbook) {
        this.workbook = workbook;
    }

    /** A sheet's cell, made if need be. */
    public static XSSFCell cell(XSSFSheet sheet, int row, int column) {
        XSSFRow line = sheet.getRow(row);
        line = line == null ? sheet.createRow(row) : line;
        XSSFCell cell = line.getCell(column);
        return cell == null ? line.createCell(column) : cell;
    }

    /** The index of a cell's style, which for a cell that does not exist is its column's. */
    static long style(XSSFSheet sheet, int row, int column) {
        XSSFRow line = sheet.getRow(row);
        XSSFCell cell = line == null ? null : line.getCell(column);
        return cell == null
                ? Math.max(0, sheet.getColumnHelper().getColDefaultStyle(column))
                : cell.getCTCell().getS();
    }

    /** Makes a cell a constant. Text that looks like a formula is marked, so that it stays text even when edited. */
    public void constant(XSSFCell cell, @Nullable Object value) {
        CTCell xml = cell.getCTCell();
        if (xml.isSetF()) {
            xml.unsetF();
        }
        if (xml.isSetCm()) {
            xml.unsetCm();
        }
        result(cell, value);
        if (value instanceof String text) {
            xml.setT(STCellType.S);
            xml.setV(String.valueOf(
                    workbook.getSharedStringSource().addSharedStringItem(new XSSFRichTextString(escaped(text)))));
            if (!text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0) {
                cell.setCellStyle(quoted.computeIfAbsent((int) xml.getS(), index -> {
                    XSSFCellStyle style = workbook.createCellStyle();
                    style.getCoreXf().set(workbook.getCellStyleAt(index).getCoreXf());
                    style.setQuotePrefixed(true);
                    return style;
                }));
            }
        }
    }

    /** Stores the result of a cell's formula, which stays. */
    void result(XSSFCell cell, @Nullable Object value) {
        CTCell xml = cell.getCTCell();
        if (xml.isSetIs()) {
            xml.unsetIs();
        }
        if (xml.isSetVm()) {
            xml.unsetVm();
        }
        if (value instanceof String text) {
            if (text.length() > MAX_TEXT) {
                throw new RuinException(References.onSheet(cell.getSheet().getSheetName(), cell.getReference())
                        + " would hold " + text.length() + " characters; a cell's limit is " + MAX_TEXT + ".");
            }
            xml.setT(STCellType.STR);
            xml.setV(escaped(text));
        } else if (value instanceof Boolean truth) {
            xml.setT(STCellType.B);
            xml.setV(truth ? "1" : "0");
        } else if (value instanceof CellError error) {
            xml.setT(STCellType.E);
            xml.setV(CellError.CODES.contains(error.code()) ? error.code() : "#VALUE!");
        } else {
            xml.setT(STCellType.N);
            if (value instanceof Double number) {
                xml.setV(Values.digits(number));
            } else if (xml.isSetV()) {
                xml.unsetV();
            }
        }
    }

    /** The file format's escape for the characters that XML cannot hold. */
    private static String escaped(String text) {
        return NEEDS_ESCAPE
                .matcher(text)
                .replaceAll(found -> "_x"
                        + HexFormat.of()
                                .withUpperCase()
                                .toHexDigits(found.group().charAt(0)) + "_");
    }
}
