package org.ruinsheet.installer.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFConditionalFormattingRule;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;
import org.ruinsheet.addin.catalog.Resources;
import org.ruinsheet.addin.catalog.Version;

/**
 * Writes self-test.xlsx from the cases in self-test.tsv.
 *
 * <p>It ships with no result stored. Every result and the verdict also call NOW, so that a spreadsheet calculates them
 * again whenever it opens the file, even one that was saved after a pass.
 */
final class SelfTest {
    private static final String CASES = "org/ruinsheet/installer/archive/self-test.tsv";
    private static final String SHEET = "Self-test";
    private static final String FAILING = "RUIN.MAKE(\"Exponential\",\"mean\",-7)";

    /** A row; {@code known} is a number or a formula. */
    record Case(String formula, String known, double tolerance, String source) {}

    private SelfTest() {}

    static List<Case> cases() {
        return Resources.lines(CASES).stream()
                .map(line -> line.replace("{version}", Version.current()).split("\t+", -1))
                .map(parts -> {
                    if (parts.length != 4) {
                        throw new IllegalStateException("A case needs four columns: " + String.join(" | ", parts));
                    }
                    return new Case(parts[0], parts[1], Double.parseDouble(parts[2]), parts[3]);
                })
                .toList();
    }

    static void write(Path file) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            ListSheet list = new ListSheet(book, SHEET, 9, 16, 16, 11, 80, 50);
            list.title("Ruinsheet " + Version.current() + " self-test");
            XSSFCell verdict = list.title("").getCell(0);
            list.line(
                    "Each row sets a function beside a value that is known without Ruinsheet. If Excel asks, enable editing.");
            int first =
                    list.header("Check", "Result", "Known value", "Tolerance", "Formula", "Source of the known value")
                                    .getRowNum()
                            + 2;
            List<Case> cases = cases();
            cases.forEach(each -> writeCase(list, each));
            list.header("", "Meant to fail", "", "", "", "");
            XSSFCell failing = list.row("", "", "", "", FAILING, "An error for RUIN.WHY to explain")
                    .getCell(1);
            setFormula(failing, live(FAILING));
            name(book, "deliberateError", failing);

            int count = cases.size();
            String passed = "COUNTIF(A" + first + ":A" + (first + count - 1) + ",\"ok\")";
            setFormula(
                    verdict,
                    live("IF(" + passed + "=" + count + ",\"PASS: all " + count + " checks agree.\",\"FAIL: \"&("
                            + count + "-" + passed + ")&\" of " + count
                            + " checks failed. If the results are #NAME?, the add-in is not loaded.\")"));
            verdict.getCTCell().setT(STCellType.STR);
            verdict.getCTCell().setV("NOT RUN: enable editing, or press Ctrl+Alt+F9 (in Calc, Ctrl+Shift+F9).");
            name(book, "verdict", verdict);
            colour(list.sheet(), first + count - 1, "OR(A2=\"ok\",LEFT(A2,4)=\"PASS\")", IndexedColors.GREEN);
            colour(list.sheet(), first + count - 1, "LEFT(A2,4)=\"FAIL\"", IndexedColors.RED);
            list.sheet().createFreezePane(0, first - 1);
            book.setForceFormulaRecalculation(true);
            book.write(out);
        }
    }

    private static void writeCase(ListSheet list, Case each) {
        XSSFRow row = list.row("", "", "", "", each.formula, each.source);
        String test = "IF(ISNUMBER(B#),IF(ABS(B#-C#)<=D#,\"ok\",\"FAIL\"),\"FAIL\")";
        setFormula(row.getCell(0), test.replace("#", String.valueOf(row.getRowNum() + 1)));
        setFormula(row.getCell(1), live(each.formula));
        if (each.known.startsWith("=")) {
            setFormula(row.getCell(2), each.known.substring(1));
        } else {
            row.getCell(2).setCellValue(Double.parseDouble(each.known));
        }
        row.getCell(3).setCellValue(each.tolerance);
    }

    private static String live(String formula) {
        return "IF(NOW()>0," + formula + ")";
    }

    /** As Excel saves it, and past POI's parser, which knows no add-in. */
    private static void setFormula(XSSFCell cell, String formula) {
        cell.getCTCell().addNewF().setStringValue(formula.replaceAll("RUIN\\.[A-Z]+\\(", "_xll.$0"));
    }

    private static void name(XSSFWorkbook book, String name, XSSFCell cell) {
        XSSFName defined = book.createName();
        defined.setNameName(name);
        defined.setRefersToFormula(
                new CellReference(SHEET, cell.getRowIndex(), cell.getColumnIndex(), true, true).formatAsString());
    }

    private static void colour(XSSFSheet sheet, int lastRow, String condition, IndexedColors colour) {
        XSSFConditionalFormattingRule rule =
                sheet.getSheetConditionalFormatting().createConditionalFormattingRule(condition);
        rule.createFontFormatting().setFontColorIndex(colour.getIndex());
        sheet.getSheetConditionalFormatting()
                .addConditionalFormatting(new CellRangeAddress[] {CellRangeAddress.valueOf("A2:A" + lastRow)}, rule);
    }
}
