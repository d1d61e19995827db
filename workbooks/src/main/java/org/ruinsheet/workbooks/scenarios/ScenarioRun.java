package org.ruinsheet.workbooks.scenarios;

import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.workbooks.book.Book;
import org.ruinsheet.workbooks.book.Charts;
import org.ruinsheet.workbooks.book.Progress;
import org.ruinsheet.workbooks.book.Recalculation;
import org.ruinsheet.workbooks.book.Reports;
import org.ruinsheet.workbooks.files.Memory;
import org.ruinsheet.workbooks.kit.BookBuilder;
import org.ruinsheet.workbooks.kit.SheetBuilder;

/** Calculates scenarios, and adds a summary and a sheet for each in front of the workbook's own sheets. */
public final class ScenarioRun {
    private static final int MAX_SHEET_NAME = 31;

    private final List<ScenarioResult> results;

    private ScenarioRun(List<ScenarioResult> results) {
        this.results = results;
    }

    /**
     * Runs every scenario; one that fails does not stop the rest.
     *
     * @param workbook holds the results for its own inputs, whose size stands for that of each scenario
     * @param base those results
     */
    public static ScenarioRun of(
            List<Scenario> scenarios, Book book, XSSFWorkbook workbook, Recalculation base, Progress progress) {
        Memory.requireFree(
                scenarios.size() * ScenarioSheet.bytes(workbook, base),
                "The result has a sheet for each of " + scenarios.size() + " scenarios");
        List<ScenarioResult> results = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            progress.update(results.size(), scenarios.size(), scenario.name());
            results.add(ScenarioResult.of(scenario, book));
        }
        return new ScenarioRun(results);
    }

    /** A sentence for each failed scenario. */
    public List<String> failures() {
        return results.stream()
                .filter(result -> !result.failures().isEmpty())
                .map(result -> "Scenario \"" + result.scenario().name() + "\" failed. "
                        + result.failures().get(0))
                .toList();
    }

    public List<String> warnings() {
        return results.stream()
                .flatMap(result -> result.warnings().stream())
                .distinct()
                .toList();
    }

    /** Adds the sheets to the workbook that the scenarios were run on. */
    public void addTo(XSSFWorkbook workbook, Recalculation base) {
        int own = workbook.getNumberOfSheets();
        BookBuilder builder = new BookBuilder(workbook);
        SheetBuilder summary = builder.sheet(freeName(workbook, "Summary"), "Scenarios side by side");
        List<String> sheets = new ArrayList<>();
        ScenarioSheet copier = new ScenarioSheet(workbook, Reports.notice(base.book()));
        for (ScenarioResult result : results) {
            String name = freeName(workbook, result.scenario().name());
            copier.fill(builder.sheet(name, result.scenario().name()), result);
            sheets.add(name);
        }
        new Summary(workbook, base, results).fill(summary, sheets);
        builder.build();
        Charts.update(summary.canvas().sheet());
        for (int i = 0; i <= results.size(); i++) {
            workbook.setSheetOrder(workbook.getSheetName(own + i), i);
        }
        for (Sheet sheet : workbook) {
            sheet.setSelected(false);
        }
        workbook.getSheetAt(0).setSelected(true);
        workbook.setActiveSheet(0);
        workbook.setFirstVisibleTab(0);
    }

    private static String freeName(XSSFWorkbook workbook, String wanted) {
        String safe = WorkbookUtil.createSafeSheetName(wanted.replaceAll("[\\p{Cntrl}'\\x{10000}-\\x{10FFFF}]", " "))
                .strip();
        String name = safe;
        // Excel keeps the name History for itself.
        for (int copy = 2;
                name.isEmpty() || name.equalsIgnoreCase("History") || workbook.getSheet(name) != null;
                copy++) {
            String suffix = " (" + copy + ")";
            name = (safe.substring(0, Math.min(safe.length(), MAX_SHEET_NAME - suffix.length())) + suffix).strip();
        }
        return name;
    }
}
