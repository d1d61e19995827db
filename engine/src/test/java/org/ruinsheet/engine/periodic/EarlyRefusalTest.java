package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** A call past a limit is refused for little effort. Effort is counted, and a unit is about a nanosecond. */
class EarlyRefusalTest {
    private static final double TWO_SECONDS = 2e9;
    private static final Model MODEL = Texts.model(Texts.STOP_LOSS);
    private static final double[] RESERVES = {0.5, 0.5};
    private static final Method AUTO = Texts.method("Auto");
    private static final Method TOO_FINE = Texts.method("Lattice(span=1e-6)");

    @Test
    void aFarTooFineSpan() {
        assertThat(refusal(() -> Ruin.probability(MODEL, RESERVES, Texts.time(5), Event.ANY, TOO_FINE)))
                .contains("at span 1e-6", "should do");
        assertThat(refusal(() -> Decisions.capital(MODEL, 0.005, Texts.time(5), Event.ANY, TOO_FINE)))
                .contains("at span 1e-6", "should do");
    }

    /** The search would come to twice the limit on cells only after seconds on smaller reserves. */
    @Test
    void aSpanThatIsJustTooFine() {
        Model line = Texts.model("Continuous(rate=3, severity=Gamma(shape=1.5, scale=1), loading=0.1)");

        assertThat(refusal(() -> Decisions.capital(
                        line, 0.01, new Horizon.Ultimate(), Event.ANY, Texts.method("Lattice(span=1e-5)"))))
                .contains("more work or memory", "should do");
    }

    @Test
    void aSearchOverAVeryLongHorizon() {
        assertThat(refusal(() -> Decisions.bestReserves(MODEL, 1, Texts.time(1000), Event.ANY, AUTO)))
                .contains("this search", "a shorter horizon");
        assertThat(refusal(() -> Decisions.bestReserves(MODEL, 4, Texts.time(200), Event.ANY, AUTO)))
                .contains("this search", "a shorter horizon");
        assertThat(refusal(() -> Decisions.capital(MODEL, 0.005, Texts.time(501), Event.ANY, AUTO)))
                .contains("at most 500 periods", "a shorter horizon");
    }

    /** The insurer keeps at most 1 and is paid 1, so all capital goes to a reinsurer whose surplus is a simple walk. */
    @Test
    void aLongHorizonAloneIsNoReason() {
        Model walk = Texts.model("Periodic(loss=Discrete(values=[0, 3], probs=[0.75, 0.25]),"
                + " treaty=StopLoss(retention=1), premium=2, reinsurerPremium=1)");

        // Gambler's ruin from u is (1/3)^(u + 1), which first falls below 0.005 at 4.
        assertThat(Decisions.capital(walk, 0.005, Texts.time(600), Event.ANY, AUTO))
                .containsExactly(new double[] {0, 4}, within(0.004));
    }

    @Test
    void aNearlyCertainRuinOverTheLongestHorizon() {
        assertThat(refusal(() -> Ruin.probability(MODEL, RESERVES, Texts.time(10_000), Event.ANY, AUTO)))
                .contains("Use Simulation(paths=100000)");
    }

    @Test
    void aGridOfDearTreaties() {
        double[] amounts =
                IntStream.rangeClosed(1, 30).mapToDouble(k -> k / 20.0).toArray();
        assertThat(refusal(() -> Decisions.frontier(MODEL, RESERVES, Texts.time(1000), amounts, amounts, AUTO)))
                .contains("fewer treaties");
    }

    @Test
    void theSimulationThatIsNamedForEverIsWithinTheLimit() {
        Model many =
                Texts.model("Periodic(loss=Compound(count=Poisson(mean=300), severity=SinglePareto(shape=1.2, min=1)),"
                        + " treaty=InOrder(of=[ExcessOfLoss(retention=2.8, limit=7.4), QuotaShare(ceded=0.84)]), loading=0.2,"
                        + " reinsurerLoading=0.026)");
        double[] reserves = {600, 250, 0};
        String reason = refusal(() -> Ruin.probability(many, reserves, new Horizon.Ultimate(), Event.ANY, AUTO));
        assertThat(reason).contains("such as 1000, with Simulation(");
        Method named = Texts.method(reason.replaceAll(".*(Simulation\\(.*?\\)).*", "$1"));

        assertThat(Glance.at(
                        Work.MOST_EFFORT, () -> Ruin.probability(many, reserves, Texts.time(1000), Event.ANY, named)))
                .isEqualTo(Glance.Outcome.BROKEN_OFF);
    }

    /** No paths are named where too few would fit to show the target. */
    @Test
    void capitalForManyClaimsOverManyPeriods() {
        Model many = Texts.model("Periodic(loss=Compound(count=Poisson(mean=10000), severity=Lognormal(mean=1, cv=2)),"
                + " treaty=ExcessOfLoss(retention=10), loading=2%, reinsurerLoading=30%)");
        assertThat(refusal(() -> Decisions.capital(many, 0.005, Texts.time(600), Event.ANY, AUTO)))
                .endsWith("Use a shorter horizon.");
    }

    /** A simulation's pilot would need millions of paths to find what the lattices have shown. */
    @Test
    void aSmallProbabilityThatNoLatticeSettles() {
        String model =
                "Periodic(loss=Compound(count=Poisson(mean=3), severity=MixedErlang(weights=[0.5, 0.2, 0.3], rate=1.4)),"
                        + " loading=0.3, treaty=ExcessOfLoss(retention=1.8, limit=1.5, reinstatements=1, reinstatementRate=0.5),"
                        + " reinsurerLoading=0.1)";
        assertThat(refusal(() -> Texts.ruin(model, Texts.of(19, 15), 20, "together", "Auto")))
                .contains("Use Simulation(paths=100000)");
    }

    /** No finer lattice would find the paths that the first has lost. */
    @Test
    void ruinTogetherForEverWithDeepDeficits() {
        Model layer =
                Texts.model("Continuous(rate=1, severity=Lognormal(mean=1, cv=1), treaty=ExcessOfLoss(retention=3),"
                        + " loading=0.2, reinsurerLoading=0.3)");
        assertThat(refusal(() -> Ruin.probability(
                        layer, Texts.of(1, 1), new Horizon.Ultimate(), ModelText.event("together"), AUTO)))
                .contains("deeper deficits", "a horizon that ends");
    }

    @Test
    void theLooserToleranceThatIsNamedForATightOneWorks() {
        String layer = "Continuous(rate=1, severity=Exponential(mean=1), treaty=ExcessOfLoss(retention=0.3, limit=0.3),"
                + " premium=1.55, reinsurerPremium=0.5)";
        String reason = refusal(() -> Texts.ruin(layer, Texts.of(1, 1), 5, "any", "Auto(tolerance=1e-9)"));
        double looser = 1e-9 * Double.parseDouble(reason.replaceAll(".*A tolerance (\\d+) times.*", "$1"));
        assertThat(Texts.ruin(layer, Texts.of(1, 1), 5, "any", "Auto(tolerance=" + looser + ")"))
                .isCloseTo(Texts.ruin(layer, Texts.of(1, 1), 5, "any", "Simulation(paths=400000)"), within(0.003));
    }

    private static String refusal(Supplier<?> call) {
        double[] spent = new double[1];
        String reason = Scope.watched(Double.POSITIVE_INFINITY, () -> {}, () -> {
            RuinException refusal = assertThrows(RuinException.class, call::get);
            spent[0] = Scope.spent();
            return refusal.reason();
        });
        assertThat(spent[0]).as(reason).isLessThan(TWO_SECONDS);
        return reason;
    }
}
