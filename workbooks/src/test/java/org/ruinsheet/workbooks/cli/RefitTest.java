package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefitTest extends WorkbookCase {
    /** A column of as many rows as the input says, from a formula that calls the add-in. */
    private static UserBook book() {
        return new UserBook()
                .input("count", "A1", 3)
                .formula("B1", "SUM(C1:C9)")
                .formula("B2", "SUM(_xlfn.ANCHORARRAY(C2))")
                .array("C2:C4", "ROW(OFFSET(Z1,0,0,count))+0*LEN(_xll.RUIN.VERSION())")
                .name("table", "Main!$C$2:$C$4");
    }

    @Test
    void aTableGrowsWithItsFormatItsNameAndItsReaders() throws IOException {
        UserBook book = book();
        XSSFCellStyle style = book.workbook.createCellStyle();
        style.setDataFormat(book.workbook.createDataFormat().getFormat("0.0%"));
        book.cell("C4").setCellStyle(style);

        run(book, "--live", "--set", "count=5").succeeded();

        assertThat(result().named("table")).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
        assertThat(result().cell("C2").getArrayFormulaRange().formatAsString()).isEqualTo("C2:C6");
        assertThat(result().cell("C6").getCellStyle().getDataFormatString()).isEqualTo("0.0%");
        assertThat(result().value("B1")).isEqualTo(15.0);
        assertThat(result().value("B2")).isEqualTo(15.0);
    }

    @Test
    void aTableShrinksAndLeavesNothingBehind() throws IOException {
        Run run = run(book().formula("E1", "C4"), "--set", "count=2").succeeded();

        assertThat(run.err()).contains("Main!E1: Still refers to Main!C2:C4");

        assertThat(result().named("table")).containsExactly(1.0, 2.0);
        assertThat(result().value("C4")).isNull();
        assertThat(result().value("B1")).isEqualTo(3.0);
    }

    @Test
    void aNeighbourInTheWayIsNamed() throws IOException {
        run(book().put("C6", "mine"), "--set", "count=5").failed(1, "Main!C2", "C6 is in the way");
        run(book().formula("C5", "\"\""), "--set", "count=5").failed(1, "C5 is in the way");
        UserBook merged = book();
        merged.workbook.getSheetAt(0).addMergedRegion(CellRangeAddress.valueOf("B6:D6"));
        run(merged, "--set", "count=5").failed(1, "C6 is in the way");
        assertThat(out()).doesNotExist();
    }

    @Test
    void anOrdinaryArrayKeepsItsRangeUnlessItIsDynamic() throws IOException {
        UserBook book = new UserBook().array("A1:A3", "{1;2}").array("B1:B3", "{1;2}");
        book.cell("B1").getCTCell().setCm(1);

        run(book).succeeded();

        assertThat(result().value("A3")).isEqualTo(FormulaError.NA);
        assertThat(result().value("B3")).isNull();
        assertThat(result().cell("B1").getCTCell().isSetCm()).isFalse();
    }

    @Test
    void aSizeThatFeedsOnItselfIsRefused() throws IOException {
        UserBook book =
                new UserBook().array("C2:C2", "ROW(OFFSET(Z1,0,0,1+ROWS(_xlfn.ANCHORARRAY(C2))))&_xll.RUIN.VERSION()");

        run(book).failed(1, "Main!C2", "does not settle");
    }

    @Test
    void theJointLawOfRuinTimesFollowsTheHorizon() throws IOException {
        UserBook book = new UserBook()
                .input("horizon", "A1", 1)
                .put(
                        "A2",
                        "Periodic(loss=Discrete(values=[0, 4], probs=[0.5, 0.5]), treaty=QuotaShare(ceded=0.5), premium=0, reinsurerPremium=0)")
                .array("C1:D2", "_xll.RUIN.TIMES(A2,{1,1},horizon)")
                .name("times", "Main!$C$1:$D$2");

        run(book, "--set", "horizon=2").succeeded();

        // The first loss ruins both at once.
        assertThat(result().named("times").stream()
                        .mapToDouble(Double.class::cast)
                        .toArray())
                .containsExactly(new double[] {0.5, 0, 0, 0, 0.25, 0, 0, 0, 0.25}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"5, C2:C4, $C$2:$C$6, 5", "2, C2:C4, $C$2:$C$3, 2", "5, C1:C4, $C$1:$C$6, 6", "5, C2:C3, $C$2:$C$3, 2"})
    void aChartThatRanToTheTablesEdgeFollowsIt(int count, String before, String after, int points) throws IOException {
        run(book().chart(before), "--set", "count=" + count).succeeded();

        assertThat(result().series().getF()).isEqualTo("Main!" + after);
        assertThat(result().series().getNumCache().getPtCount().getVal()).isEqualTo(points);
    }
}
