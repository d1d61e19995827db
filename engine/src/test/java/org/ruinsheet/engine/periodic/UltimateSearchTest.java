package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** Several parties for ever. A unit exponential loss is ruined with the chance (1 - R) exp(-R u), where its premium is -log(1 - R) / R. */
class UltimateSearchTest {
    private static final Horizon FOR_EVER = new Horizon.Ultimate();
    private static final double R = 0.2;
    private static final String QUOTA =
            "Periodic(loss=Exponential(mean=1), treaty=QuotaShare(ceded=0.3), premium=" + premium(R) + ")";
    private static final String CLAIMS = "Compound(count=Poisson(mean=5), severity=Lognormal(mean=2, cv=1.2))";

    private static double premium(double coefficient) {
        return -Math.log1p(-coefficient) / coefficient;
    }

    private static double alone(double coefficient, double reserve) {
        return (1 - coefficient) * Math.exp(-coefficient * reserve);
    }

    @Test
    void aQuotaShareOnOriginalTermsNeedsTheCapitalOfOneRisk() {
        double whole = Math.log((1 - R) / 0.01) / R;
        double[] any = Decisions.capital(model(QUOTA), 0.01, FOR_EVER, Event.ANY, Method.AUTO);
        assertThat(Vectors.sum(any)).isCloseTo(whole, withinPercentage(0.1));
        assertThat(any[1]).isCloseTo(0.3 * whole, withinPercentage(0.5));
        double[] all = Decisions.capital(model(QUOTA), 0.01, FOR_EVER, ModelText.event("all"), Method.AUTO);
        assertThat(Vectors.sum(all)).isCloseTo(0.3 * whole, withinPercentage(0.1));
    }

    @Test
    void itsReservesAreBestSharedAsItsLosses() {
        assertThat(Decisions.bestReserves(model(QUOTA), 10, FOR_EVER, Event.ANY, Method.AUTO)
                        .value())
                .isCloseTo(alone(R, 10), within(1e-4));
    }

    /** The parties' funds, each over its share, cross early, late or never. */
    @ParameterizedTest
    @CsvSource({"0.4, 5, 1, any", "0.4, 5, 1, all", "0.5, 1, 2, any", "0.452, 3, 1, any", "0.44, 2, 2, any"})
    void unequalLoadingsHaveTheRuinOfALongHorizon(double ceded, double first, double second, String event) {
        String text = "Periodic(loss=Exponential(mean=1), treaty=QuotaShare(ceded=0.3), premium=1.5, reinsurerPremium="
                + ceded + ")";
        assertThat(Ruin.probability(model(text), of(first, second), FOR_EVER, ModelText.event(event), Method.AUTO))
                .isCloseTo(ruin(text, of(first, second), 400, event, "Auto(tolerance=2e-5)"), within(1e-4));
    }

    @Test
    void threeLinesAgainstEverySplit() {
        String text =
                "Periodic(loss=Independent(of=[Exponential(mean=1), Exponential(mean=1), Exponential(mean=1)]), premium=["
                        + premium(0.2) + ", " + premium(0.4) + ", " + premium(0.7) + "])";
        double least = 1;
        for (int i = 0; i <= 600; i++) {
            for (int j = 0; i + j <= 600; j++) {
                least = Math.min(
                        least,
                        1
                                - (1 - alone(0.2, i / 20.0))
                                        * (1 - alone(0.4, j / 20.0))
                                        * (1 - alone(0.7, (600 - i - j) / 20.0)));
            }
        }
        assertThat(Decisions.bestReserves(model(text), 30, FOR_EVER, Event.ANY, Method.AUTO)
                        .value())
                .isCloseTo(least, within(1e-4));
        assertThat(Vectors.sum(Decisions.capital(model(text), least, FOR_EVER, Event.ANY, Method.AUTO)))
                .isCloseTo(30, withinPercentage(0.1));
    }

    /** A surplus that falls by 1 with the chance q, and else rises by 1, is ruined with the chance (q / (1 - q))^(u + 1). */
    @ParameterizedTest
    @CsvSource({"any", "all"})
    void threeSimpleWalksAgainstEverySplit(String event) {
        double[] falls = {0.3, 0.4, 0.45};
        String text = "Periodic(loss=Independent(of="
                + Arrays.stream(falls)
                        .mapToObj(q -> "Discrete(values=[0, 2], probs=[" + (1 - q) + ", " + q + "])")
                        .toList()
                + "), premium=[1, 1, 1])";
        int total = event.equals("any") ? 25 : 3;
        double least = 1;
        for (int i = 0; i <= total; i++) {
            for (int j = 0; i + j <= total; j++) {
                int[] split = {i, j, total - i - j};
                DoubleStream ruins =
                        IntStream.range(0, 3).mapToDouble(k -> Math.pow(falls[k] / (1 - falls[k]), split[k] + 1));
                least = Math.min(
                        least,
                        ruins.reduce((a, b) -> event.equals("any") ? a + b - a * b : a * b)
                                .orElseThrow());
            }
        }
        assertThat(Decisions.bestReserves(model(text), total, FOR_EVER, ModelText.event(event), Method.AUTO)
                        .value())
                .isCloseTo(least, within(1e-4));
        assertThat(Vectors.sum(
                        Decisions.capital(model(text), 1.001 * least, FOR_EVER, ModelText.event(event), Method.AUTO)))
                .isCloseTo(total, withinPercentage(0.1));
    }

    @Test
    void aLineThatIsSureToBeRuinedLeavesAllToTheOther() {
        String text = "Periodic(loss=Independent(of=[Exponential(mean=1), Exponential(mean=1)]), premium=[0.9, "
                + premium(R) + "])";
        assertThat(Decisions.capital(model(text), alone(R, 20), FOR_EVER, ModelText.event("all"), Method.AUTO))
                .containsExactly(of(0, 20), within(0.02));
    }

    @Test
    void twoQuotaSharesInOrderAreOneRiskToo() {
        String text =
                QUOTA.replace("QuotaShare(ceded=0.3)", "InOrder(of=[QuotaShare(ceded=0.5), QuotaShare(ceded=0.4)])");
        assertThat(Decisions.bestReserves(model(text), 10, FOR_EVER, Event.ANY, Method.AUTO)
                        .value())
                .isCloseTo(alone(R, 10), within(1e-4));
        assertThat(Vectors.sum(Decisions.capital(model(text), alone(R, 20), FOR_EVER, Event.ANY, Method.AUTO)))
                .isCloseTo(20, withinPercentage(0.1));
    }

    /** Atoms on a lattice stay heavy, and the premium shares no lattice with them. */
    @Test
    @Tag("long")
    void atomsNeedOnlyFadeNearTheFunds() {
        String text = "Periodic(loss=Discrete(values=[0, 1.3, 2.77], probs=[0.5, 0.3, 0.2]), premium=1.2345678)";
        assertThat(Ruin.probability(model(text), of(3.1), FOR_EVER, Event.ANY, Method.AUTO))
                .isCloseTo(ruin(text, of(3.1), 600, "any", "Auto"), within(1e-4));
    }

    /** Rounding the total shifts each party's mean loss. */
    @Test
    @Tag("long")
    void aStopLossOnManyClaimsHasTheRuinOfALongHorizon() {
        String text = "Periodic(loss=" + CLAIMS
                + ", treaty=StopLoss(retention=12, limit=15), loading=25%, reinsurerLoading=50%)";
        assertThat(Ruin.probability(model(text), of(20, 12), FOR_EVER, Event.ANY, Method.AUTO))
                .isCloseTo(ruin(text, of(20, 12), 500, "any", "Auto(tolerance=5e-5)"), within(1e-4));
    }

    /** The lines are all but independent, which no solver is told, and so survive with the product of their chances. */
    @Test
    @Tag("long")
    void twoLinesAgainstEverySplit() {
        String text =
                "Periodic(loss=Joint(of=[Exponential(mean=1), Exponential(mean=1)], copula=Gaussian(rho=1e-7)), premium=["
                        + premium(0.3) + ", " + premium(0.5) + "])";
        double least = IntStream.rangeClosed(0, 1200)
                .mapToDouble(k -> 1 - (1 - alone(0.3, k / 100.0)) * (1 - alone(0.5, 12 - k / 100.0)))
                .min()
                .orElseThrow();
        assertThat(Decisions.bestReserves(model(text), 12, FOR_EVER, Event.ANY, Method.AUTO)
                        .value())
                .isCloseTo(least, within(1e-4));
        assertThat(Vectors.sum(Decisions.capital(model(text), least, FOR_EVER, Event.ANY, Method.AUTO)))
                .isCloseTo(12, withinPercentage(0.1));
    }
}
