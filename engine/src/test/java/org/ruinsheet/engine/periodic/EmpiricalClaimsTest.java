package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.text.ModelText;

/**
 * A layer over a few empirical claims a period leaves atoms everywhere. The claims are 300 quantiles of a Pareto law.
 * Simulated values are from a separate program, with 4e8 paths and a standard error of at most 2.5e-5.
 */
class EmpiricalClaimsTest {
    private static final int CLAIMS = 300;
    private static final double ALLOWED = 1e-4 + 2 * 2.5e-5;
    private static final String SEVERITY = "Discrete(values="
            + IntStream.range(0, CLAIMS)
                    .mapToObj(i -> Math.rint(1e5 * Math.pow(CLAIMS / (i + 0.5), 1 / 1.5)) / 1e5)
                    .toList()
            + ", probs=" + Collections.nCopies(CLAIMS, "1/" + CLAIMS) + ")";

    private static String model(String terms) {
        return "Periodic(loss=Compound(count=Poisson(mean=5), severity=" + SEVERITY
                + "), treaty=ExcessOfLoss(retention=4" + terms + "), premium=14.4, reinsurerPremium=3.1)";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        , limit=20                                         | any      | 0.403022
        , limit=20                                         | all      | 0.174957
        , limit=20                                         | together | 0.169331
        , limit=20, reinstatements=1, reinstatementRate=1  | any      | 0.389176
        """)
    @Tag("long")
    void agreesWithALongSimulation(String terms, String event, double expected) {
        Bounds ruin = Ruin.bounds(
                Texts.model(model(terms)), Texts.of(8, 9), Texts.time(5), ModelText.event(event), Texts.method("Auto"));
        assertThat(ruin.basis()).contains("lattice");
        assertThat(ruin.value()).isCloseTo(expected, within(ALLOWED));
    }

    @Test
    void aTableSharesItsPassesAndKeepsItsAccuracy() {
        double[][] table = Ruin.table(
                Texts.model(model(", limit=20")),
                Texts.of(4, 8, 16),
                Texts.of(3.3, 9, 14.1),
                Texts.time(5),
                Event.ANY,
                Texts.method("Auto"));
        assertThat(table[1][1]).isCloseTo(0.403022, within(ALLOWED));
    }

    /** Exact values, from FFTs on the claims' own lattice of 1e-5 for each number of claims above the retention. */
    @ParameterizedTest
    @CsvSource({"2, 0.02, 31.4891", "2, 0.005, 65.83378", "any, 0.02, 50.99227", "any, 0.005, 84.71088"})
    @Tag("long")
    void capitalIsEnoughAndWithinAThousandthOfTheLeast(String event, double target, double least) {
        double[] capital = Decisions.capital(
                Texts.model(model("")), target, Texts.time(1), ModelText.event(event), Texts.method("Auto"));
        assertThat(capital[0] + capital[1]).isBetween(least * (1 - 2e-4), least * 1.001);
    }

    /** The exact minimum, found likewise over every split on the claims' lattice. */
    @Test
    @Tag("long")
    void theBestSplitOfReservesIsFoundAmongThousandsOfJumps() {
        Decisions.ReserveSplit best =
                Decisions.bestReserves(Texts.model(model("")), 30, Texts.time(1), Event.ANY, Texts.method("Auto"));
        assertThat(best.value()).isCloseTo(0.0497531, within(1e-4));
        assertThat(best.reserves().get(0)).isCloseTo(12.77119, within(0.03));
    }
}
