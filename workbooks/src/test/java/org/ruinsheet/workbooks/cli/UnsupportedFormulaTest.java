package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.poi.ss.usermodel.FormulaError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.addin.catalog.Version;

class UnsupportedFormulaTest extends WorkbookCase {
    private static final String LET = "_xlfn.LET(_xlpm.x,rate,_xlpm.x*2)";

    private static UserBook book(Number stored) {
        return new UserBook()
                .input("rate", "B1", 3)
                .input("other", "C1", 1)
                .formula("B2", LET, stored)
                .formula("B3", "B2+other", 7)
                .formula("B4", "B3&\" \"&_xll.RUIN.VERSION()");
    }

    @Test
    void keepsItsFormulaAndValueAndWarnsOfEachResultThatUsesIt() throws IOException {
        Run run = run(book(6), "--set", "other=2").succeeded();

        assertThat(run.err())
                .contains(
                        "Main!B2: The function LET is not supported",
                        "Main!B4: Calculated from the stored value of Main!B2");
        assertThat(result().formulaText("B2")).isEqualTo(LET);
        assertThat(result().value("B2")).isEqualTo(6.0);
        assertThat(result().value("B4")).isEqualTo("8 " + Version.current());
    }

    @Test
    void aResultThatWouldBeStaleIsRefused() throws IOException {
        run(book(6), "--set", "rate=4").failed(1, "Main!B4", "stale", "Main!B2", "LET");
        run(book(null)).failed(1, "Main!B4", "no stored value");
        assertThat(out()).doesNotExist();

        run(book(6), "--set", "rate=4", "--keep-errors").failed(1, "stale");
        assertThat(result().value("B4")).isEqualTo(FormulaError.NA);
    }

    @Test
    void settingTheSameValueChangesNothing() throws IOException {
        run(book(6), "--set", "rate=3").succeeded();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_xlfn.LET(_xlpm.x,D1,_xlpm.x)",
                "_xlfn.LET(_xlpm.x,INDIRECT(\"B1\"),_xlpm.x)",
                "SUM(Main:Main!B1)",
                "[1]Sheet1!A1*rate",
                "_xlfn.LAMBDA(_xlpm.x,_xlpm.x)(B1)",
                "SUM((B1,C1))"
            })
    void seesAChangeHoweverItIsReached(String formula) throws IOException {
        UserBook book = new UserBook()
                .input("rate", "B1", 3)
                .formula("D1", "rate", 3)
                .formula("B2", formula, 3)
                .formula("B4", "B2&_xll.RUIN.VERSION()");

        run(book).succeeded();
        run(book, "--set", "rate=4").failed(1, "Main!B4", "stale");
    }

    @Test
    void oneThatFeedsNoResultIsOnlyAWarning() throws IOException {
        Run run = run(doubling().formula("C1", LET, 6).formula("C2", "C1+1", 7), "--set", "rate=4")
                .succeeded();

        assertThat(run.err()).contains("Main!C1", "may be stale", "Main!C2: May be stale");
        assertThat(result().value("B2")).isEqualTo(8.0);
    }

    @Test
    void aResultInsideOneIsRefusedOnceItsInputsChange() throws IOException {
        UserBook book = doubling()
                .formula("C1", "_xlfn.LET(_xlpm.x,rate,_xll.RUIN.CDF(\"Exponential(mean=1)\",_xlpm.x))", 0.95);

        assertThat(run(book).succeeded().err()).contains("Main!C1");
        run(book, "--set", "rate=4").failed(1, "Main!C1", "stale");
    }

    @Test
    void aCircleIsNamed() throws IOException {
        UserBook book = new UserBook()
                .formula("A1", "A2+1", 0)
                .formula("A2", "A1+1", 0)
                .formula("A3", "A1&_xll.RUIN.VERSION()");

        run(book).failed(1, "Circular", "Main!A3");
    }

    @Test
    void anErrorThatOnlyWeGiveDoesNotReplaceTheStoredValue() throws IOException {
        // Only a German spreadsheet reads this text as a number.
        UserBook book = doubling().formula("C1", "\"7,0 €\"+0*rate", 7).formula("C2", "1/rate", 1.0 / 3);

        assertThat(run(book).succeeded().err()).contains("Main!C1", "stored value are kept");
        assertThat(result().value("C1")).isEqualTo(7.0);
        assertThat(run(book, "--set", "rate=0").succeeded().err()).contains("Main!C2: Now gives #DIV/0!");
        assertThat(run(book, "--set", "rate=n/a").succeeded().err()).contains("Main!B2", "\"n/a\" is not a number");
    }
}
