package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;
import static org.ruinsheet.workbooks.templates.TemplateBooks.number;
import static org.ruinsheet.workbooks.templates.TemplateBooks.with;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.workbooks.cli.UserBook;

/** Holds the template against the dissertation's chapter 2, and the closed forms for exponential claims. */
class ClassicalTemplateTest {
    /** The adjustment coefficient, loading / ((1 + loading) mean). */
    private static final double R = 0.1 / 1.1;

    @TempDir
    static Path folder;

    private static Path file;
    private static UserBook book;

    @BeforeAll
    static void calculate() throws IOException {
        file = TemplateBooks.create("classical", folder);
        book = new UserBook(file);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', textBlock = """
            Table 4 | ruin_horizon |  0 | 2e-7 | 0.0319030
            Table 4 | table_ruin   | 27 | 2e-7 | 0.0319030
            Table 4 | time_ruin    | 14 | 2e-7 | 0.0319030
            Table 1 | table_ruin   |  0 | 6e-5 | 0.4634
            Table 1 | time_ruin    |  0 | 6e-5 | 0.4634
            """)
    void theDissertationsFigures(String source, String name, int skipped, double tolerance, String figures) {
        assertRows(book, name, skipped, tolerance, figures);
    }

    @Test
    void ruinByLoadingIsTable4AndTheClosedForm() {
        double[] printed = {0.0366941, 0.0319030, 0.0277248, 0.0240873, 0.0209252, 0.0181799};
        for (int row = 0; row < printed.length; row++) {
            double loading = 0.05 * (row + 1);
            double bound = Math.exp(-10 * loading / (1 + loading));
            assertThat(number(book, "loading_ruin", 2 * row)).isCloseTo(printed[row], within(2e-7));
            assertThat(number(book, "loading_ruin", 2 * row + 1)).isCloseTo(bound / (1 + loading), within(1e-7));
            assertThat(number(book, "loading_bound", row)).isCloseTo(bound, within(1e-7));
        }
    }

    @Test
    void ultimateRuinAndLundbergsBoundByReserve() {
        double[] reserves = {0, 2, 4, 6, 8, 10, 12, 16, 20, 24, 30, 40};
        for (int row = 0; row < reserves.length; row++) {
            double bound = Math.exp(-R * reserves[row]);
            assertThat(number(book, "table_bound", row)).isCloseTo(bound, within(1e-7));
            assertThat(number(book, "table_ultimate", row)).isCloseTo(bound / 1.1, within(1e-7));
        }
        assertThat(number(book, "time_share", 14)).isCloseTo(0.0319030 * 1.1 / Math.exp(-10 * R), within(1e-6));
    }

    @Test
    void capitalForEverInvertsTheClosedForm() {
        double[] targets = {0.05, 0.025, 0.01, 0.005, 0.001};
        for (int row = 0; row < targets.length; row++) {
            assertThat(number(book, "capital_for_ever", 2 * row))
                    .isCloseTo(-Math.log(1.1 * targets[row]) / R, withinPercentage(0.1));
            assertThat(number(book, "capital_for_ever", 2 * row + 1))
                    .isCloseTo(-Math.log(targets[row]) / R, within(1e-5));
        }
    }

    @Test
    void theAnswerIsInWords() {
        assertThat(book.rows("Overview").toString())
                .contains(
                        "Within 10 years, the probability of ruin is 3.2%. With no end date it is 36.6%, and Lundberg's bound is 40.3%.",
                        "for ever takes about 57.23.");
    }

    @Test
    void otherUnitsOfMoneyAndTimeChangeNoProbability() throws IOException {
        UserBook other =
                with(file, "claim_mean=250000", "reserve=2500000", "claim_rate=20", "horizon=0.5", "target=0.031903");

        assertRows(other, "ruin_horizon", 0, 2e-7, "0.0319030");
        assertRows(other, "table_ruin", 27, 2e-7, "0.0319030");
        assertThat(number(other, "capital_horizon", 0)).isCloseTo(2.5e6, withinPercentage(0.1));
        assertThat(number(other, "adjustment_coefficient", 0)).isCloseTo(R / 250000, withinPercentage(1e-4));
    }

    @Test
    void aHeavyTailHasNoBound() throws IOException {
        UserBook other = with(
                file,
                "other_severity=Pareto(shape=4, scale=3)",
                "loading=0.25",
                "horizon=1",
                "other_method=Auto(tolerance=0.001)");

        // With no reserve, ultimate ruin is 1 / (1 + loading) for any law of claims.
        assertRows(other, "table_ultimate", 0, 1e-3, "0.8");
        assertThat(other.named("adjustment_coefficient")).containsOnly("none");
        assertThat(other.named("table_bound")).containsOnly(1.0);
        assertThat(other.rows("Overview").toString()).doesNotContain("and Lundberg's bound is");
    }

    @Test
    void withoutAMarginOrAReserveRuinIsCertainInTheEnd() throws IOException {
        UserBook other = with(file, "loading=0", "reserve=0", "horizon=1");

        assertThat(other.named("table_ultimate")).containsOnly(1.0);
        assertThat(other.named("capital_for_ever")).containsOnly("none");
        assertThat(other.named("table_reserves")).doesNotHaveDuplicates();
        assertThat(other.rows("Overview").toString()).contains("In the long run ruin is certain.");
    }
}
