package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;
import static org.ruinsheet.engine.Texts.survival;
import static org.ruinsheet.engine.Texts.time;
import static org.ruinsheet.engine.periodic.ClosedForms.assertPromise;
import static org.ruinsheet.engine.periodic.ClosedForms.exponentialRuin;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/** Passes that are long enough to fold their safe cells and to widen their spans. */
class LongHorizonTest {
    /** The funds never reach a span. Both shares of a loss are rounded down to nothing if it is below 3.5. */
    @Test
    void aMassThatStaysInOneCellKeepsItsSize() {
        double harmless = 1 - Math.exp(-3.5);
        assertThat(Texts.ruin(
                        "Periodic(loss=Exponential(mean=1), treaty=StopLoss(retention=1.5), premium=0.02, reinsurerPremium=0.01)",
                        Texts.of(0, 0),
                        60,
                        "any",
                        "Lattice(span=2, rounding=down)"))
                .isCloseTo(1 - Math.pow(harmless, 60), within(1e-10));
    }

    private static final String TWO_LINES =
            "Periodic(loss=Independent(of=[Exponential(mean=1), Exponential(mean=10)]), premium=[1.3, 11])";

    @ParameterizedTest
    @CsvSource({"0, 1.05, 16", "3.7, 1.1, 1000", "40, 0.95, 600", "25, 1.3, 400", "0.3, 3, 200"})
    void oneParty(double reserve, double premium, int periods) {
        assertPromise(
                ruin(
                        "Periodic(loss=Exponential(mean=1), premium=" + premium + ")",
                        of(reserve),
                        periods,
                        "any",
                        "Auto"),
                exponentialRuin(reserve, premium, periods));
    }

    @ParameterizedTest
    @CsvSource({"17", "150"})
    void twoIndependentLines(int periods) {
        double first = exponentialRuin(2, 1.3, periods);
        double second = exponentialRuin(4.5, 1.1, periods);
        assertPromise(ruin(TWO_LINES, of(2, 45), periods, "any", "Auto"), first + second - first * second);
        assertPromise(ruin(TWO_LINES, of(2, 45), periods, "all", "Auto"), first * second);
    }

    @Test
    void aTableRunsBackwardsOverTheSameCells() {
        double[] first = of(0, 0.4, 1, 2.5, 6, 20);
        double[] second = of(0, 3, 17, 40, 90, 300);
        double[][] table = Ruin.table(model(TWO_LINES), first, second, time(60), Event.ANY, Method.AUTO);
        for (int k = 0; k < 36; k++) {
            assertPromise(
                    table[k / 6][k % 6],
                    1
                            - (1 - exponentialRuin(first[k / 6], 1.3, 60))
                                    * (1 - exponentialRuin(second[k % 6] / 10, 1.1, 60)));
        }
    }

    @Test
    void theTimeOfRuin() {
        double[][] times =
                Ruin.times(model("Periodic(loss=Exponential(mean=1), premium=1.2)"), of(1), time(40), Method.AUTO);
        double sum = 0;
        for (int period = 1; period <= 40; period++) {
            sum += times[period - 1][0];
            assertPromise(sum, exponentialRuin(1, 1.2, period));
        }
    }

    /** Two gamblers who stake on the same coin, against a plain recursion on the number of losses. */
    @ParameterizedTest
    @CsvSource({"Auto, 0", "'Lattice(span=0.5, rounding=down)', 0", "Auto, 90", "'Lattice(span=1, rounding=up)', 90"})
    void foldingLeavesALatticeExact(String method, double floor) {
        int periods = 300;
        double[] alive = new double[periods + 1];
        alive[0] = 1;
        for (int period = 1; period <= periods; period++) {
            for (int lost = period; lost >= 0; lost--) {
                boolean solvent =
                        2 + period - 2 * lost >= (period == periods ? floor : 0) && 1 + 2 * period >= 3 * lost;
                alive[lost] = solvent ? 0.7 * alive[lost] + (lost == 0 ? 0 : 0.3 * alive[lost - 1]) : 0;
            }
        }
        String model = "Periodic(loss=Discrete(values=[0, 5], probs=[0.7, 0.3]), treaty=StopLoss(retention=2),"
                + " premium=3, reinsurerPremium=2)";
        assertThat(survival(model, of(2, 1), periods, "any", method, floor, 0))
                .isCloseTo(Arrays.stream(alive).sum(), within(1e-9));
    }
}
