package org.ruinsheet.workbooks.kit;

import java.util.ArrayList;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.workbooks.book.CellWriter;
import org.ruinsheet.workbooks.formula.Area;

/** A workbook under construction. Its formulas have no results until it is recalculated. */
public final class BookBuilder {
    private static final String LABELS = "Chart labels";

    private final XSSFWorkbook workbook;
    private final Styles styles;
    private final CellWriter writer;
    private final List<SheetBuilder> sheets = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();

    /** Starts a new workbook. */
    public BookBuilder(String title) {
        this(new XSSFWorkbook());
        XSSFFont normal = workbook.getFontAt(0);
        normal.setFontName(Styles.FONT);
        normal.setFontHeightInPoints((short) 10);
        normal.setScheme(org.apache.poi.ss.usermodel.FontScheme.NONE);
        workbook.getProperties().getCoreProperties().setTitle(title);
        workbook.getProperties().getCoreProperties().setCreator("Ruinsheet");
    }

    /** Adds sheets to an existing workbook. */
    public BookBuilder(XSSFWorkbook workbook) {
        this.workbook = workbook;
        this.styles = new Styles(workbook);
        this.writer = new CellWriter(workbook);
    }

    /** Adds a sheet after the others. Sheets may be filled in any order. */
    public SheetBuilder sheet(String name, String title) {
        SheetBuilder sheet = new SheetBuilder(new Canvas(this, workbook.createSheet(name)), title);
        sheets.add(sheet);
        return sheet;
    }

    /** Adds a sheet without a title, for data. */
    public Canvas bareSheet(String name) {
        return new Canvas(this, workbook.createSheet(name));
    }

    /** Names cells; the label is what a scenario summary calls them. */
    public Range name(String name, String label, Range range) {
        XSSFName defined = workbook.createName();
        defined.setNameName(name);
        defined.setRefersToFormula(range.toString());
        defined.setComment(label);
        return range;
    }

    /** A cell on a hidden sheet for a chart's legend, which can show a cell but cannot hold a formula. */
    public Range label(String prefix, Range value) {
        return label("\"" + prefix.replace("\"", "\"\"") + "\"&" + value);
    }

    /** The same for any formula's text. */
    public Range label(String words) {
        String formula = "=" + words;
        if (!labels.contains(formula)) {
            labels.add(formula);
        }
        return new Range(LABELS, Area.cell(0, labels.indexOf(formula), 0));
    }

    /** Completes the print set-up, and hands over the workbook. */
    public XSSFWorkbook build() {
        sheets.forEach(SheetBuilder::finish);
        if (!labels.isEmpty()) {
            Canvas hidden = new Canvas(this, workbook.createSheet(LABELS));
            for (int row = 0; row < labels.size(); row++) {
                hidden.put(hidden.range(row, 0, 1, 1), labels.get(row), Look.TEXT, Format.GENERAL);
            }
            workbook.setSheetHidden(workbook.getSheetIndex(LABELS), true);
        }
        return workbook;
    }

    Styles styles() {
        return styles;
    }

    CellWriter writer() {
        return writer;
    }
}
