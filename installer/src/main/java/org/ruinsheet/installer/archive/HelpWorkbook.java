package org.ruinsheet.installer.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.addin.catalog.FunctionCatalog;
import org.ruinsheet.addin.catalog.Version;
import org.ruinsheet.addin.catalog.WorksheetFunction;

/** Writes what the Help command opens. It is a workbook because that is the one format that both hosts can show. */
final class HelpWorkbook {
    private HelpWorkbook() {}

    static void write(Path file) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            writeFunctions(new ListSheet(book, "Functions", 22, 110));
            FunctionCatalog.find("RUIN.HELP").ifPresent(help -> writeNames(book, help.call(List.of())));
            book.write(out);
        }
    }

    private static void writeFunctions(ListSheet sheet) {
        sheet.title("Ruinsheet " + Version.current());
        sheet.line("To start, choose New workbook from the Ruinsheet tab or menu, and change the marked inputs.");
        sheet.line(
                "Run scenarios calculates each row of the Scenarios sheet. Export a report makes a copy with plain values.");
        sheet.line(
                "If a cell shows an error, select it and choose Explain this error. The manual is in the archive's docs folder.");
        for (WorksheetFunction function : FunctionCatalog.all()) {
            sheet.header(function.name(), FunctionReference.usage(function));
            sheet.row("Result", function.annotation().description());
            FunctionReference.arguments(function)
                    .forEach(argument -> sheet.row(argument.value(), argument.description()));
        }
    }

    private static void writeNames(XSSFWorkbook book, Object[][] names) {
        int[] widths = new int[names[0].length];
        Arrays.setAll(
                widths,
                column -> Arrays.stream(names)
                        .mapToInt(
                                row -> Math.min(70, String.valueOf(row[column]).length() + 2))
                        .max()
                        .orElseThrow());
        ListSheet sheet = new ListSheet(book, "Model text", widths);
        sheet.title("Laws, treaties, models and methods");
        sheet.line("RUIN.MAKE builds each from cells. RUIN.HELP(name) describes its keys.");
        for (int row = 0; row < names.length; row++) {
            String[] texts = Arrays.stream(names[row]).map(String::valueOf).toArray(String[]::new);
            if (row == 0) {
                sheet.header(texts);
            } else {
                sheet.row(texts);
            }
        }
    }
}
