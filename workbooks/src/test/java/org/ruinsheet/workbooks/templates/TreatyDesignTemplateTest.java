package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;
import static org.ruinsheet.workbooks.templates.TemplateBooks.number;
import static org.ruinsheet.workbooks.templates.TemplateBooks.with;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.workbooks.cli.UserBook;

/** Holds the template against the dissertation's chapters 3 and 4, an independent simulation and a closed form. */
class TreatyDesignTemplateTest {
    private static final int LIMITS = 10;

    @TempDir
    static Path folder;

    private static Path file;
    private static UserBook book;

    @BeforeAll
    static void calculate() throws IOException {
        file = TemplateBooks.create("treaty-design", folder);
        book = new UserBook(file);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', textBlock = """
            simulation          | ruin_either         |  0 | 2.5e-4 | 0.550783
            simulation          | cedent_profit       |  0 | 3e-3   | 1.68437
            simulation          | reinsurer_profit    |  0 | 2e-3   | 0.84892
            simulation          | table_survival      | 23 | 2.5e-4 | 0.449217
            simulation          | sharpe_cedent       | 23 | 6e-3   | 3.0581
            simulation          | sharpe_reinsurer    | 23 | 3e-3   | 1.5413
            chapter 4, Table 1  | aim_layers          |  0 | 0      | 0.3 0.3
            chapter 4, Table 1  | best_ruin           |  0 | 5e-4   | 0.551
            chapter 4, Table 1  | efficient_cedent    |  0 | 0      | 0.3 0.3
            chapter 4, Table 1  | efficient_reinsurer |  0 | 0      | 0.3 0.3
            simulation          | theta_ruin          |  1 | 8e-4   | 0.50902 0.48882
            simulation          | theta_profits       |  2 | 2e-3   | 1.6809 0.8494; 1.6992 0.8600
            simulation          | aim_layers          |  6 | 0      | 0.3 0.7
            simulation          | aim_ruin            |  3 | 8e-4   | 0.60319
            simulation          | aim_profits         |  6 | 2e-3   | 1.8148 0.8222
            chapter 4, Table 1  | efficient_cedent    | 21 | 0      | 0.1
            chapter 4, Table 1  | aim_layers          |  9 | 0      | 0
            chapter 4, Figure 8 | fair_retention      |  0 | 0      | 0.2
            chapter 4, Figure 8 | fair_limit          |  0 | 0.03   | 0.3
            chapter 3, Table 1  | split_layers        |  0 | 0      | 0.4 0.1
            chapter 3, Table 1  | split_layers        |  3 | 0      | 0.3 0.3
            chapter 3, Table 1  | split_layers        |  6 | 0      | 0.3 0.7
            chapter 3, Table 1  | split_layers        |  9 | 0      | 0.2 1.2
            """)
    void knownFigures(String source, String name, int skipped, double tolerance, String figures) {
        assertRows(book, name, skipped, tolerance, figures);
    }

    /** With no reserve, survival is E[(1 - S / income)+] for the total claims S (Takács). */
    @Test
    void withNoCoverTheCedentStandsAlone() {
        double income = 2 * 1.05;
        PoissonDistribution count = new PoissonDistribution(2);
        double survival = count.probability(0);
        for (int n = 1; n < 30; n++) {
            survival += count.probability(n)
                    * (new GammaDistribution(n, 1).cumulativeProbability(income)
                            - n / income * new GammaDistribution(n + 1, 1).cumulativeProbability(income));
        }
        for (int row = 0; row < book.named("retentions").size(); row++) {
            assertThat(number(book, "table_survival", LIMITS * row)).isCloseTo(survival, within(1e-4));
            assertThat(number(book, "sharpe_reinsurer", LIMITS * row))
                    .isCloseTo(1 / (1 - survival), withinPercentage(0.1));
        }
    }

    @Test
    void theFairLayerSharesProfitAsThePremiumIsShared() {
        assertThat(number(book, "fair_cedent_profit", 0) / number(book, "fair_reinsurer_profit", 0))
                .isCloseTo(1.05 / 0.5, withinPercentage(0.2));
        assertThat(book.named("fair_layers")).endsWith("none", "none", "none");
    }

    /** At the second retention the reinsurer earns more than its share at every limit of the grid, but not between the first two. */
    @Test
    void aFairLayerBetweenTwoUnfairOnesIsFound() throws IOException {
        UserBook other = with(file, "reinsurer_premium=0.05", "reinsurer_reserve=0.2", "retention=1.5", "limit=1.5");

        assertThat(IntStream.range(LIMITS, 2 * LIMITS).mapToDouble(k -> number(other, "fair_excess", k)))
                .allMatch(excess -> excess > 0);
        assertThat(number(other, "fair_retention", 0)).isEqualTo(1);
        assertThat(number(other, "fair_cedent_profit", 0) / number(other, "fair_reinsurer_profit", 0))
                .isCloseTo(1.5 / 0.05, withinPercentage(0.2));
    }

    @Test
    void theSafestSplitBeatsEverySplitOfTheTable() {
        for (int row = 0; row < book.named("shares").size(); row++) {
            assertThat(1 - number(book, "split_survival", 3 * row + 1))
                    .isGreaterThan(number(book, "best_premium_ruin", 0) - 1e-4);
        }
        assertThat(number(book, "best_premium_ruin", 0)).isLessThan(number(book, "ruin_either", 0) + 1e-4);
    }

    @Test
    void theAnswerIsInWords() {
        assertThat(book.rows("Overview").toString())
                .contains("Within 2 years", "in hand is 55.1%", "the safest layer of the grid is 0.3 xs 0.3, at 55.1%");
    }

    /** The second example of chapter 4, in millions. The figures are from an independent simulation. */
    @Test
    void dependentWeibullClaimsInAnotherCurrency() throws IOException {
        UserBook other = with(
                file,
                "other_severity=Weibull(shape=2.12, scale=1140000)",
                "retention=300000",
                "limit=500000",
                "limit_step=100000",
                "premium=1550000",
                "reinsurer_premium=775000",
                "horizon=1");

        assertRows(other, "ruin_dependent", 0, 2.5e-4, "0.509181");
        assertRows(other, "table_dependent", 5, 2.5e-4, "0.509181");
        assertRows(other, "theta_profits", 2, 1400, "686670 700160");
        assertRows(other, "retentions", 0, 0, "1e5 2e5 3e5 4e5 5e5 6e5 8e5");
        assertThat(other.rows("Treaties").toString()).contains("500,000 xs 300,000");
    }
}
