package org.ruinsheet.engine.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.continuous.Ask.DISGUISED;
import static org.ruinsheet.engine.continuous.Ask.EXPONENTIAL;
import static org.ruinsheet.engine.continuous.Ask.LAYER;
import static org.ruinsheet.engine.continuous.Ask.ruin;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** The tables of the dissertation on joint survival, whose chapter 3 appeared as Kaishev and Dimitrova (2006). */
class DissertationTest {
    @ParameterizedTest
    @CsvSource({
        "1.05,0.4698,0.2420",
        "1.1,0.4634,0.2381",
        "1.15,0.4572,0.2342",
        "1.2,0.4510,0.2305",
        "1.25,0.4450,0.2268",
        "1.3,0.4391,0.2232",
        "2,0.3662,0.1800"
    })
    void tables1And2(double premium, double withNothing, double withOne) {
        String model = "rate=1, " + DISGUISED + "premium=" + premium;
        assertThat(ruin(model, "0", "1")).isCloseTo(withNothing, within(6e-5));
        assertThat(ruin(model, "1", "1")).isCloseTo(withOne, within(6e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "1.05,0.0366941,0.0367234,0.037067,0.0366989,0.036754",
        "1.15,0.0277248,0.0277431,0.028025,0.0277279,0.027773",
        "1.3,0.0181799,0.0181887,0.018394,0.0181815,0.018214"
    })
    void tables4And5(double premium, double exact, double wide2, double wide1, double fine2, double fine1) {
        String model = "rate=1, " + DISGUISED + "premium=" + premium;
        assertThat(ruin(model, "10", "10")).isCloseTo(exact, within(2e-5));
        for (String method : List.of("Lattice", "Appell")) {
            assertThat(ruin(model, "10", "10", "any", method + "(span=0.25, order=2)"))
                    .isCloseTo(wide2, within(1e-7));
            assertThat(ruin(model, "10", "10", "any", method + "(span=0.25, order=1)"))
                    .isCloseTo(wide1, within(1e-6));
            assertThat(ruin(model, "10", "10", "any", method + "(span=0.1, order=2)"))
                    .isCloseTo(fine2, within(1e-7));
            assertThat(ruin(model, "10", "10", "any", method + "(span=0.1, order=1)"))
                    .isCloseTo(fine1, within(1e-6));
        }
    }

    @Test
    void table6InOnePass() {
        double[] row = Ruin.probabilities(
                Ask.model("rate=0.2, severity=Gamma(shape=0.5, rate=0.5), premium=1"),
                List.of(new double[] {3.74}),
                DoubleStream.of(4.5, 0.5, 1, 2, 3)
                        .<Horizon>mapToObj(Horizon.Time::new)
                        .toList(),
                Event.ANY,
                Ask.method("Lattice(span=0.5)"))[0];
        assertThat(row)
                .containsExactly(new double[] {0.0224885, 0.0048420, 0.0087822, 0.0146468, 0.0186443}, within(3e-7));
    }

    /** Survival from no reserve: Tables 9 to 13, with the horizon of Table 9 and the last row of Table 13 recomputed. */
    @ParameterizedTest
    @CsvSource({
        "1,1.05,0.5,0.676611",
        "1,1.3,0.5,0.690794",
        "10,1.15,1,0.388631",
        "10,1.15,3,0.076906",
        "1,1.05,1,0.530242",
        "1,1.3,1,0.560925",
        "10,1.1,0.5,0.614757",
        "10,1.1,5,0.0185694",
        "1,1.1,2,0.407136"
    })
    void tables9To13(double mean, double premium, String time, double survival) {
        String model = "rate=1, severity=Weibull(shape=1, scale=" + mean + "), premium=" + premium;
        assertThat(1 - ruin(model, "0", time)).isCloseTo(survival, within(2e-5));
    }

    @ParameterizedTest
    @CsvSource({"1,0.641180,Auto", "1.2,0.650712,Auto", "1.4,0.660190,Auto", "1.1,0.645942,Appell"})
    void table14(double premium, double survival, String method) {
        String model = "rate=1, severity=InvertedDirichlet(shape0=2, shape=2), premium=" + premium;
        assertThat(1 - ruin(model, "0", "0.5", "any", method)).isCloseTo(survival, within(3e-5));
    }

    @Test
    void theBestTreatyOfChapter4AndBothAppellFormulasAgree() {
        String model = "rate=1, " + EXPONENTIAL + LAYER;
        assertThat(ruin(model, "0,0", "2")).isCloseTo(0.551, within(5e-4));
        for (String event : List.of("any", "all", "together")) {
            assertThat(ruin(model, "0,0", "2", event, "Appell"))
                    .isCloseTo(ruin(model, "0,0", "2", event, "Auto"), within(5e-5));
            assertThat(ruin(model, "0.2,0.1", "2", event, "Appell(span=0.05, rounding=down)"))
                    .isCloseTo(ruin(model, "0.2,0.1", "2", event, "Lattice(span=0.05, rounding=down)"), within(1e-11));
        }
        assertThat(Ask.profit(model, "0,0", "2", "Appell"))
                .containsExactly(Ask.profit(model, "0,0", "2", "Auto"), within(2e-4));
    }
}
