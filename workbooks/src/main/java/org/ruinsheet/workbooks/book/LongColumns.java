package org.ruinsheet.workbooks.book;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.workbooks.files.OutputFile;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.Values;

/**
 * Saves a workbook with the long runs of pasted numbers that lie below all else on their sheets. POI would take nearly
 * a kilobyte for each, and its streaming form would leave temporary files after a kill, so they go straight into the XML.
 *
 * <p>POI still writes each sheet's last row, which gives the sheet its size and marks the place for the others.
 */
final class LongColumns implements OutputFile.Content {
    private static final int LEAST_ROWS = 10_000;

    /** The rows that POI does not hold, with a style for each column. */
    private record Rows(XSSFSheet sheet, Area area, List<Long> styles) {}

    private final XSSFWorkbook workbook;
    private final Book book;
    private final Map<Integer, Rows> bySheet = new HashMap<>();

    /** Looks at the workbook before anything is written to it. */
    LongColumns(XSSFWorkbook workbook, Recalculation results) {
        this.workbook = workbook;
        this.book = results.book();
        int[] first = new int[book.sheetCount()];
        Arrays.setAll(first, sheet -> workbook.getSheetAt(sheet).getLastRowNum() + 1);
        for (Outcome outcome : results.outcomes()) {
            Area range = outcome.range;
            first[range.sheet()] = Math.max(first[range.sheet()], range.lastRow() + 1);
        }
        IntStream.range(0, first.length).forEach(sheet -> find(sheet, first[sheet]));
    }

    private void find(int sheet, int firstFree) {
        int[] first = {firstFree};
        book.forEachEdit(sheet, (row, column) -> {
            Object value = book.value(sheet, row, column);
            if (value != null && !(value instanceof Double)) {
                first[0] = Math.max(first[0], row + 1);
            }
        });
        Area extent = book.extent(sheet);
        if (extent.lastRow() - first[0] >= LEAST_ROWS) {
            bySheet.put(
                    sheet,
                    new Rows(
                            workbook.getSheetAt(sheet),
                            new Area(sheet, first[0], 0, extent.lastRow() - 1, extent.lastColumn()),
                            IntStream.range(0, extent.columns())
                                    .mapToObj(column -> style(Area.cell(sheet, first[0], column)))
                                    .toList()));
        }
    }

    /** That of the last cell of a range that grew down this column, or else the column's own. */
    private long style(Area cell) {
        Area model = book.resizes().stream()
                .filter(resize -> resize.to().overlaps(cell))
                .map(Book.Resize::from)
                .findFirst()
                .orElse(cell);
        return CellWriter.style(
                workbook.getSheetAt(cell.sheet()), model.lastRow(), Math.min(cell.firstColumn(), model.lastColumn()));
    }

    /** Whether a row is written here, and so must be kept out of POI's workbook. */
    boolean holds(int sheet, int row) {
        Rows rows = bySheet.get(sheet);
        return rows != null && rows.area.contains(row, 0);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        if (bySheet.isEmpty()) {
            workbook.write(out);
            return;
        }
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        workbook.write(rest);
        try (ZipArchiveInputStream parts = new ZipArchiveInputStream(new ByteArrayInputStream(rest.toByteArray()));
                ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
                String name = part.getName();
                zip.putNextEntry(new ZipEntry(name));
                Optional<Rows> rows = bySheet.values().stream()
                        .filter(each -> each.sheet
                                .getPackagePart()
                                .getPartName()
                                .getName()
                                .equals("/" + name))
                        .findFirst();
                if (rows.isPresent()) {
                    Writer xml = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
                    insert(rows.get(), new String(parts.readAllBytes(), StandardCharsets.UTF_8), xml);
                    xml.flush();
                } else {
                    parts.transferTo(zip);
                }
            }
        }
    }

    private void insert(Rows rows, String sheet, Writer xml) throws IOException {
        Area area = rows.area;
        Matcher last = Pattern.compile("<([\\w.-]+:|)row r=\"" + (area.lastRow() + 2) + "\"")
                .matcher(sheet);
        if (!last.find()) {
            throw new IllegalStateException("POI did not write the last row of " + rows.sheet.getSheetName());
        }
        String prefix = last.group(1);
        xml.write(sheet, 0, last.start());
        for (int row = area.firstRow(); row <= area.lastRow(); row++) {
            xml.write("<" + prefix + "row r=\"" + (row + 1) + "\">");
            for (int column = 0; column < area.columns(); column++) {
                if (book.value(area.sheet(), row, column) instanceof Double number) {
                    xml.write("<" + prefix + "c r=\"" + Area.letters(column) + (row + 1) + "\" s=\""
                            + rows.styles.get(column) + "\"><" + prefix + "v>" + Values.digits(number) + "</" + prefix
                            + "v></" + prefix + "c>");
                }
            }
            xml.write("</" + prefix + "row>");
        }
        xml.write(sheet, last.start(), sheet.length() - last.start());
    }
}
