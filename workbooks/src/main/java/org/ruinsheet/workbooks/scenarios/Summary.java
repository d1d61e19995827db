package org.ruinsheet.workbooks.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFHyperlink;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.addin.catalog.Version;
import org.ruinsheet.workbooks.book.Book;
import org.ruinsheet.workbooks.book.CellWriter;
import org.ruinsheet.workbooks.book.DefinedName;
import org.ruinsheet.workbooks.book.Inputs;
import org.ruinsheet.workbooks.book.Recalculation;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.CellError;
import org.ruinsheet.workbooks.formula.References;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.Canvas;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Literal;
import org.ruinsheet.workbooks.kit.Look;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;

/** The sheet that compares the scenarios: a row for each, with its named outputs and its inputs, and a chart. */
final class Summary {
    /** A named table with more cells than this is left to the scenarios' own sheets. */
    private static final int MAX_NAMED_CELLS = 4;

    private static final int MAX_OUTPUTS = 200;
    private static final int MAX_SERIES = 4;
    private static final int MAX_TEXT = 30;
    private static final int COLUMN_WIDTH = 13;

    /** One cell to compare. */
    private record Output(String label, Area cell) {}

    private final XSSFWorkbook workbook;
    private final Recalculation base;
    private final List<ScenarioResult> results;

    Summary(XSSFWorkbook workbook, Recalculation base, List<ScenarioResult> results) {
        this.workbook = workbook;
        this.base = base;
        this.results = results;
    }

    void fill(SheetBuilder sheet, List<String> sheetNames) {
        List<Output> outputs = outputs();
        List<String> inputs = results.stream()
                .flatMap(result -> result.scenario().inputs().keySet().stream())
                .distinct()
                .toList();
        Canvas canvas = sheet.canvas();
        for (int column = 1;
                column <= Math.max(Canvas.COLUMNS - 1, Math.max(outputs.size(), inputs.size()));
                column++) {
            canvas.sheet().setColumnWidth(column, 256 * COLUMN_WIDTH);
        }
        sheet.note(
                "Each scenario's full tables are on a sheet of its own: click its name. The sheets after those show the"
                        + " workbook with its own inputs. Calculated by Ruinsheet " + Version.current() + ".");
        failures(sheet);
        Axis names = Axis.of(results.stream()
                .map(result -> new Literal(result.scenario().name()))
                .toArray());
        Table table = sheet.heading("Results").table("Scenario", names);
        for (int row = 0; row < results.size(); row++) {
            link(canvas.sheet(), table.rows().at(row).area(), sheetNames.get(row));
        }
        if (!outputs.isEmpty()) {
            Block block = table.block(
                            "Outputs",
                            Axis.of(outputs.stream()
                                    .map(output -> new Literal(output.label()))
                                    .toArray()),
                            Format.GENERAL)
                    .cells((self, row, column) -> new Literal(
                            results.get(row).output(outputs.get(column).cell())));
            IntStream.range(0, outputs.size())
                    .forEach(column ->
                            block.format(column, format(outputs.get(column).cell())));
            chart(sheet, block, outputs);
        }
        if (!inputs.isEmpty()) {
            Block block = sheet.heading("Inputs")
                    .table("Scenario", names)
                    .block("Set to", Axis.of(inputs.stream().map(Literal::new).toArray()), Format.GENERAL)
                    .cells((self, row, column) -> new Literal(results.get(row).input(inputs.get(column))));
            for (int column = 0; column < inputs.size(); column++) {
                DefinedName name = new Inputs(base.book()).find(inputs.get(column));
                Area cell = name == null ? null : base.book().area(name.definition());
                block.format(column, cell == null ? Format.GENERAL : format(cell));
            }
        }
    }

    private void failures(SheetBuilder sheet) {
        List<ScenarioResult> failed =
                results.stream().filter(result -> !result.failures().isEmpty()).toList();
        if (!failed.isEmpty()) {
            sheet.heading(failed.size() + " of " + results.size() + " scenarios failed");
        }
        Canvas canvas = sheet.canvas();
        for (ScenarioResult result : failed) {
            int row = sheet.take(1);
            canvas.put(canvas.range(row, 0, 1, 1), new Literal(result.scenario().name()), Look.PROBLEM, Format.GENERAL);
            canvas.put(
                    canvas.range(row, 1, 1, Canvas.COLUMNS - 1),
                    new Literal(result.failures().get(0)),
                    Look.PROBLEM,
                    Format.GENERAL);
        }
    }

    /** The named cells that formulas fill, in reading order; without any, the cells of the small RUIN results. */
    private List<Output> outputs() {
        Book book = base.book();
        List<Output> named = new ArrayList<>();
        List<Output> parts = new ArrayList<>();
        for (DefinedName name : book.listedNames()) {
            Area area = book.area(name.definition());
            if (area != null) {
                addCells(area.isCell() ? named : parts, area, name.label());
            }
        }
        named.addAll(parts);
        if (named.isEmpty()) {
            base.ranges(true).forEach(range -> addCells(named, range, book.address(range)));
        }
        // A cell with two names is compared once, under its own if it has one.
        Map<Area, Output> byCell = new TreeMap<>(Area.READING_ORDER);
        named.forEach(output -> byCell.putIfAbsent(output.cell(), output));
        return byCell.values().stream().limit(MAX_OUTPUTS).toList();
    }

    private void addCells(List<Output> outputs, Area area, String label) {
        if ((long) area.rows() * area.columns() <= MAX_NAMED_CELLS) {
            area.forEach((row, column) -> {
                Area cell = Area.cell(area.sheet(), row, column);
                String suffix = area.isCell()
                        ? ""
                        : " " + ((row - area.firstRow()) * area.columns() + column - area.firstColumn() + 1);
                if (base.isCalculated(cell.sheet(), row, column) && isWorthComparing(cell)) {
                    outputs.add(new Output(label + suffix, cell));
                }
            });
        }
    }

    /** Model text and sentences are too long for a column, and text that never changes says nothing. */
    private boolean isWorthComparing(Area cell) {
        List<Object> values = results.stream()
                .<Object>map(result -> Objects.requireNonNullElse(result.output(cell), ""))
                .filter(value -> !(value instanceof CellError))
                .toList();
        return values.stream().anyMatch(value -> !(value instanceof String))
                || (values.stream().distinct().count() > 1
                        && values.stream()
                                .allMatch(value -> value.toString().length() <= MAX_TEXT
                                        && !value.toString().contains("=")));
    }

    /** Only outputs on one scale can share an axis: the first, and those like it. */
    private void chart(SheetBuilder sheet, Block block, List<Output> outputs) {
        List<Integer> numeric = IntStream.range(0, outputs.size())
                .filter(i -> !Double.isNaN(largest(outputs.get(i))))
                .boxed()
                .toList();
        if (numeric.isEmpty()) {
            return;
        }
        Output first = outputs.get(numeric.stream()
                .filter(i -> largest(outputs.get(i)) <= 1)
                .findFirst()
                .orElse(numeric.get(0)));
        Format format = format(first.cell());
        List<Integer> shown = numeric.stream()
                .filter(i -> outputs.get(i).equals(first)
                        || (format(outputs.get(i).cell()).equals(format)
                                && largest(first) <= 1
                                && largest(outputs.get(i)) <= 1))
                .limit(MAX_SERIES)
                .toList();
        String scale = format.equals(Format.PROBABILITY) ? "Probability" : "Value";
        Chart chart = new Chart(
                Chart.Kind.BARS,
                "How the scenarios compare",
                "Scenario",
                shown.size() == 1 ? first.label() : scale,
                format);
        shown.forEach(
                i -> chart.add(block.columns().at(i), block.rows(), block.body().column(i)));
        sheet.charts(chart);
    }

    private double largest(Output output) {
        return results.stream()
                .flatMap(result -> result.output(output.cell()) instanceof Double number
                        ? Stream.of(Math.abs(number))
                        : Stream.<Double>empty())
                .max(Double::compare)
                .orElse(Double.NaN);
    }

    private Format format(Area area) {
        XSSFRow row = workbook.getSheetAt(area.sheet()).getRow(area.firstRow());
        XSSFCell cell = row == null ? null : row.getCell(area.firstColumn());
        String code = cell == null ? null : cell.getCellStyle().getDataFormatString();
        return code == null ? Format.GENERAL : new Format(code);
    }

    private void link(XSSFSheet sheet, Area cell, String target) {
        XSSFHyperlink link = workbook.getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
        link.setAddress(References.onSheet(target, "A1"));
        CellWriter.cell(sheet, cell.firstRow(), cell.firstColumn()).setHyperlink(link);
    }
}
