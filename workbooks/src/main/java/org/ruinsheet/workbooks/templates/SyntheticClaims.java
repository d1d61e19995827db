package org.ruinsheet.workbooks.templates;

import java.util.Arrays;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Lognormal;
import org.ruinsheet.engine.law.SinglePareto;
import org.ruinsheet.engine.law.Spliced;
import org.ruinsheet.workbooks.book.CellWriter;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.kit.BookBuilder;
import org.ruinsheet.workbooks.kit.Canvas;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Look;

/** The claims that the portfolio template comes with, and the sheet that holds them. */
final class SyntheticClaims {
    static final int YEARS = 10;

    private static final int COUNT = 1200;
    private static final Law LAW =
            Spliced.keepingBody(Lognormal.matching(20_000, 1.2), new SinglePareto(1.8, 50_000), 50_000);

    private SyntheticClaims() {}

    static Empirical claims() {
        return Empirical.of(Arrays.stream(Laws.sample(LAW, COUNT, 2))
                .mapToDouble(draw -> Math.ceil(draw[0]))
                .toArray());
    }

    /** The name covers the whole column, so that no paste can run past its end. */
    static void sheet(BookBuilder book, Empirical claims) {
        Canvas canvas = book.bareSheet("Claims");
        CellWriter.cell(canvas.sheet(), 0, 0).setCellValue("Synthetic claims");
        for (int row = 0; row < claims.claims(); row++) {
            CellWriter.cell(canvas.sheet(), row + 1, 0).setCellValue(claims.amount(row, 0));
        }
        book.name("claims", "Claims", canvas.range(0, 0, Area.MAX_ROWS, 1));
        List<String> notes = List.of(
                "Column A holds the claims, one in each row, in any currency.",
                "To use your own, clear the column and paste any number of them. A header may stay.",
                "Then set the years that they cover, on the Overview.",
                "Or give a file: ruinsheet run THIS.xlsx -o report.xlsx --data claims=FILE:COLUMN --set years=N",
                "Only the first rows are printed.");
        for (int row = 0; row < notes.size(); row++) {
            canvas.put(canvas.range(row + 1, 2, 1, Canvas.COLUMNS - 2), notes.get(row), Look.NOTE, Format.GENERAL);
        }
        canvas.sheet().setFitToPage(true);
        XSSFWorkbook workbook = canvas.sheet().getWorkbook();
        workbook.setPrintArea(workbook.getSheetIndex(canvas.sheet()), 0, Canvas.COLUMNS - 1, 0, 49);
    }
}
