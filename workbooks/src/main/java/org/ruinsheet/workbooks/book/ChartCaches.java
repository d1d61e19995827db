package org.ruinsheet.workbooks.book;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumVal;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrVal;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.Cells;
import org.ruinsheet.workbooks.formula.Evaluator;
import org.ruinsheet.workbooks.formula.FormulaParser;
import org.ruinsheet.workbooks.formula.RuinCalls;
import org.ruinsheet.workbooks.formula.UnsupportedFormulaException;
import org.ruinsheet.workbooks.formula.Values;

/** Renews the copies of their data that charts keep. Previews and viewers draw from those, not from the cells. */
public final class ChartCaches {
    private ChartCaches() {}

    /** Renews the charts of a sheet that has no formulas, and whose charts show its own cells. */
    public static void refresh(XSSFSheet sheet) {
        refresh(sheet, new Pass(BookReader.readSheet(sheet), new RuinCalls(), List.of(), outcome -> {}));
    }

    static void refresh(XSSFSheet sheet, Cells cells) {
        XSSFDrawing drawing = sheet.getDrawingPatriarch();
        for (XSSFChart chart : drawing == null ? List.<XSSFChart>of() : drawing.getCharts()) {
            try (XmlCursor cursor = chart.getCTChartSpace().newCursor()) {
                while (!cursor.toNextToken().isNone()) {
                    String element = cursor.isStart() ? cursor.getName().getLocalPart() : "";
                    if (element.equals("numRef") && cursor.getObject() instanceof CTNumRef numbers) {
                        refresh(numbers, points(numbers.getF(), cells));
                    } else if (element.equals("strRef") && cursor.getObject() instanceof CTStrRef texts) {
                        refresh(texts, points(texts.getF(), cells));
                    }
                }
            }
        }
    }

    /** Empty if the reference cannot be followed; the chart then keeps what it has. */
    private static List<@Nullable Object> points(@Nullable String reference, Cells cells) {
        try {
            Object values = new Evaluator(cells, new RuinCalls(), Area.cell(0, 0, 0), true)
                    .value(FormulaParser.parse(Objects.toString(reference, "")));
            return Arrays.stream(Values.grid(values)).flatMap(Arrays::stream).toList();
        } catch (UnsupportedFormulaException e) {
            return List.of();
        }
    }

    private static void refresh(CTNumRef reference, List<@Nullable Object> points) {
        if (points.isEmpty()) {
            return;
        }
        String format = reference.isSetNumCache() ? reference.getNumCache().getFormatCode() : null;
        CTNumData cache = CTNumData.Factory.newInstance();
        cache.setFormatCode(format == null ? "General" : format);
        cache.addNewPtCount().setVal(points.size());
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i) instanceof Double number) {
                CTNumVal point = cache.addNewPt();
                point.setIdx(i);
                point.setV(number.toString());
            }
        }
        reference.setNumCache(cache);
    }

    private static void refresh(CTStrRef reference, List<@Nullable Object> points) {
        if (points.isEmpty()) {
            return;
        }
        CTStrData cache = CTStrData.Factory.newInstance();
        cache.addNewPtCount().setVal(points.size());
        for (int i = 0; i < points.size(); i++) {
            CTStrVal point = cache.addNewPt();
            point.setIdx(i);
            point.setV(Values.text(points.get(i)));
        }
        reference.setStrCache(cache);
    }
}
