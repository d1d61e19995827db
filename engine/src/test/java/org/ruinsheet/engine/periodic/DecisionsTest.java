package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.STOP_LOSS;
import static org.ruinsheet.engine.Texts.method;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;
import static org.ruinsheet.engine.Texts.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Outcome;
import org.ruinsheet.engine.question.TreatyOutcome;
import org.ruinsheet.engine.text.ModelText;

/** Searches, against closed forms and against trying every choice. */
class DecisionsTest {
    /**
     * The reinsurer can lose 9, less two reinstatement premiums and its premium. From a reserve of 4 it is safe once that premium is 5/3,
     * and more only burdens the cedent.
     */
    @Test
    void theBestPremiumMayBeWhereReinstatementsMakeTheReinsurerSafe() {
        Decisions.PremiumSplit best = Decisions.bestPremium(
                Texts.model(
                        "Periodic(loss=Compound(count=Poisson(mean=4), severity=SinglePareto(shape=2.5, min=2)), loading=30%, "
                                + "treaty=ExcessOfLoss(retention=3, limit=3, reinstatements=2, reinstatementRate=100%))"),
                Texts.of(21, 4),
                Texts.time(1),
                Method.AUTO,
                new Objective.Survival());
        assertThat(best.reinsurerPremium()).isBetween(5.0 / 3, 5.0 / 3 + 1e-8);
    }

    /**
     * Here the reinsurer survives a loss of 9 and then one of 3, with their three reinstatement premiums, from a premium of 1.8. That
     * jump is small, and lies in a smooth dip.
     */
    @Test
    @Tag("long")
    void noPremiumOfAGridBeatsTheBestUnderReinstatementsOverYears() {
        String text =
                "Periodic(loss=Compound(count=Poisson(mean=4), severity=SinglePareto(shape=2.5, min=2)), loading=30%, "
                        + "treaty=ExcessOfLoss(retention=3, limit=3, reinstatements=2, reinstatementRate=100%)";
        Decisions.PremiumSplit best =
                Decisions.bestPremium(model(text + ")"), of(18, 3), time(4), Method.AUTO, new Objective.Survival());
        double least = IntStream.rangeClosed(32, 42)
                .mapToDouble(k -> ruin(
                        text + ", reinsurerPremium=" + k / 20.0 + ")", of(18, 3), 4, "any", "Auto(tolerance=3e-5)"))
                .min()
                .orElseThrow();
        assertThat(best.ruin()).isCloseTo(least, within(1e-4));
        assertThat(best.reinsurerPremium()).isCloseTo(1.8, within(1e-6));
    }

    /**
     * With no reserve, a coarse lattice is far out for the cedent, which the event's parts hide. The reinsurer is best given all, and is then
     * ruined only after large totals, which ruin the cedent too.
     */
    @Test
    @Tag("long")
    void bothAreRuinedAsOftenAsTheReinsurerThatHoldsAll() {
        String text = "Periodic(loss=Compound(count=Poisson(mean=3), severity=Lognormal(mean=2, cv=1.5)), "
                + "treaty=StopLoss(retention=7.2, limit=10), loading=15%, reinsurerLoading=25%, interest=3%)";
        assertThat(Decisions.bestReserves(model(text), 30, time(10), ModelText.event("all"), Method.AUTO)
                        .value())
                .isCloseTo(ruin(text, of(0, 30), 10, "2", "Auto(tolerance=1e-5)"), withinPercentage(1));
    }

    /** From a reserve of 2, three premiums of a third meet one full loss to the layer. The ratio is 2% higher there than at any other dip. */
    @Test
    void aSimulatedSearchTriesTheJumpsToo() {
        Decisions.PremiumSplit best = Decisions.bestPremium(
                model("Periodic(loss=Compound(count=Poisson(mean=3), severity=Lognormal(mean=1, cv=1)), loading=20%, "
                        + "treaty=ExcessOfLoss(retention=1.5, limit=3))"),
                of(4, 2),
                time(3),
                method("Simulation(paths=20000, seed=1)"),
                objective("Sharpe(party=1)"));
        // Single paths make steps of their own just beyond the jump.
        assertThat(best.reinsurerPremium()).isBetween(0.3333, 0.35);
    }

    /** With no ruin to divide by, the cedent earns most by paying nothing. */
    @Test
    void aSharpeRatioIsSearchedWhereRuinIsOutOfReach() {
        Decisions.PremiumSplit best = Decisions.bestPremium(
                model("Periodic(loss=Exponential(mean=1), treaty=StopLoss(retention=1, limit=1), premium=1.3)"),
                of(50, 50),
                time(2),
                Method.AUTO,
                objective("Sharpe(party=1)"));
        assertThat(best.reinsurerPremium()).isZero();
    }

    /** One unit exponential loss: with funds a and b, both survive up to a loss that is easily worked out. */
    private static final String ONE_LOSS =
            "Periodic(loss=Exponential(mean=1), treaty=StopLoss(retention=1), premium=2, reinsurerPremium=0.5)";

    private static final String QUOTA =
            "Periodic(loss=Exponential(mean=1), treaty=QuotaShare(ceded=0.3), premium=1.2, reinsurerPremium=0.2)";

    private static Objective objective(String text) {
        return ModelText.parse("objective", text, Objective.class);
    }

    @Test
    void theBestSplitsOfAQuotaShareAreProportional() {
        Decisions.ReserveSplit split = Decisions.bestReserves(model(QUOTA), 2, time(1), Event.ANY, Method.AUTO);
        assertThat(split.reserves().get(1)).isCloseTo(0.3 * 3.2 - 0.2, withinPercentage(0.1));
        assertThat(split.value()).isCloseTo(Math.exp(-3.2), within(1e-4));
        Decisions.PremiumSplit premium =
                Decisions.bestPremium(model(QUOTA), of(0, 0), time(1), Method.AUTO, objective("Survival"));
        assertThat(of(premium.reinsurerPremium(), premium.ruin()))
                .containsExactly(of(0.36, Math.exp(-1.2)), within(1e-4));
    }

    @Test
    void theBestSplitsSitOnTheJump() {
        // The cedent needs exactly its retention, and the rest is best with the reinsurer.
        Decisions.PremiumSplit premium =
                Decisions.bestPremium(model(ONE_LOSS), of(0.137, 0), time(1), Method.AUTO, objective("Survival"));
        assertThat(of(premium.reinsurerPremium(), premium.ruin()))
                .containsExactly(of(1.137, Math.exp(-2.137)), within(1e-4));
        Decisions.ReserveSplit split = Decisions.bestReserves(model(STOP_LOSS), 0.15, time(2), Event.ANY, Method.AUTO);
        assertThat(split.reserves().get(0)).isCloseTo(2 * (0.8 - 0.798119), within(2e-6));
        assertThat(ruin(STOP_LOSS, Vectors.array(split.reserves()), 2, "any", "Auto"))
                .isCloseTo(split.value(), within(1e-4));
    }

    @Test
    void capitalHasItsClosedForms() {
        assertThat(capital("Periodic(loss=Pareto(shape=1.5, scale=1e6), premium=3e6)", 1e-5, 1, "any", "Auto")[0])
                .isCloseTo(1e6 * (Math.pow(1e5, 1 / 1.5) - 4), withinPercentage(0.1));
        double loss = Math.log(200);
        assertThat(capital(QUOTA, 0.005, 1, "any", "Auto"))
                .containsExactly(of(0.7 * loss - 1, 0.3 * loss - 0.2), within(0.002));
        assertThat(capital(QUOTA, 0.005, 1, "all", "Auto")).containsExactly(of(0, 0.3 * loss - 0.2), within(0.001));
        assertThat(capital(QUOTA, 0.005, 1, "sum", "Auto")).containsExactly(of(loss - 1.2, 0), within(0.002));
        assertThat(capital(QUOTA.replace("1.2", "6").replace("0.2", "2"), 0.005, 1, "any", "Auto"))
                .containsExactly(0, 0);
        assertThat(capital(
                        "Periodic(loss=Discrete(values=[0, 7.3], probs=[0.9, 0.1]), premium=1)",
                        0.05,
                        2,
                        "any",
                        "Auto")[0])
                .isCloseTo(6.3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"any", "all", "together"})
    void capitalOnALatticeIsTheLeastOfAllPairs(String event) {
        String by = "Lattice(span=0.1, rounding=down)";
        double[] grid = IntStream.range(0, 100).mapToDouble(k -> k / 10.0).toArray();
        double[][] table = Ruin.table(model(STOP_LOSS), grid, grid, time(3), ModelText.event(event), method(by));
        double least = IntStream.range(0, 10_000)
                .filter(k -> table[k / 100][k % 100] <= 0.05)
                .mapToDouble(k -> grid[k / 100] + grid[k % 100])
                .min()
                .orElseThrow();
        double[] capital = capital(STOP_LOSS, 0.05, 3, event, by);
        assertThat(capital[0] + capital[1]).isCloseTo(least, within(1e-9));
        assertThat(ruin(STOP_LOSS, capital, 3, event, by)).isLessThanOrEqualTo(0.05);
    }

    @Test
    void capitalWithAtomsMeetsItsTargetWithinTheLatticeBracket() {
        double[] capital = capital(STOP_LOSS, 0.1, 3, "any", "Auto");
        assertThat(ruin(STOP_LOSS, capital, 3, "any", "Auto")).isCloseTo(0.1, within(1e-4));
        assertThat(Vectors.sum(capital))
                .isBetween(
                        Vectors.sum(capital(STOP_LOSS, 0.1, 3, "any", "Lattice(span=0.01, rounding=down)")) - 0.02,
                        Vectors.sum(capital(STOP_LOSS, 0.1, 3, "any", "Lattice(span=0.01, rounding=up)")));
    }

    /** A few claims of awkward sizes: the total is all atoms, on no lattice, and the capital is one of them. */
    @Test
    void capitalForFewObservedClaimsIsTheQuantileOfTheirTotal() {
        double[] sizes = new Random(1).doubles(12).map(u -> 1 + 9 * u).toArray();
        String loss = "Compound(count=Poisson(mean=2.5), severity=Discrete(values=" + Arrays.toString(sizes)
                + ", probs=" + Collections.nCopies(12, "1/12") + "))";
        String model = "Periodic(loss=" + loss
                + ", treaty=ExcessOfLoss(retention=4.123456789), premium=10, reinsurerPremium=2)";
        assertThat(capital(model, 0.005, 1, "1", "Auto")[0])
                .isBetween(
                        capital(model, 0.005, 1, "1", "Lattice(span=0.001, rounding=down)")[0] * 0.999,
                        capital(model, 0.005, 1, "1", "Lattice(span=0.001, rounding=up)")[0] * 1.001);
    }

    private static double[] capital(String model, double target, int periods, String event, String by) {
        return Decisions.capital(model(model), target, time(periods), ModelText.event(event), method(by));
    }

    /** With funds 1.5 and 0.5 and a layer of at most 0.5, both survive a loss up to 1.5 + limit. */
    private static Outcome closedForm(double retention, double limit) {
        double top = 1.5 + limit;
        double survival = 1 - Math.exp(-top);
        double gross = (1 - (1 + top) * Math.exp(-top)) / survival;
        double ceded = (Math.exp(-retention) - Math.exp(-retention - limit) - limit * Math.exp(-top)) / survival;
        return new Outcome(1 - survival, 1.5 - gross + ceded, 0.5 - ceded);
    }

    @Test
    void aFrontierHasItsClosedForm() {
        List<TreatyOutcome> rows =
                Decisions.frontier(model(ONE_LOSS), of(0, 0), time(1), of(0.2, 1), of(0, 0.25, 0.5), Method.AUTO);
        assertThat(rows).hasSize(6).allSatisfy(row -> {
            Outcome truth = closedForm(row.retention(), row.limit());
            assertThat(of(
                            row.outcome().ruin(),
                            row.outcome().cedentProfit(),
                            row.outcome().reinsurerProfit()))
                    .containsExactly(of(truth.ruin(), truth.cedentProfit(), truth.reinsurerProfit()), within(1e-4));
        });
        assertThat(rows.stream()
                        .filter(TreatyOutcome::efficientForCedent)
                        .map(row -> List.of(row.retention(), row.limit())))
                .containsExactly(List.of(0.2, 0.5));
        assertThat(rows.stream().filter(TreatyOutcome::fair).map(row -> List.of(row.retention(), row.limit())))
                .containsExactly(List.of(0.2, 0.25));
    }

    @Test
    void everyObjectivePicksItsTreaty() {
        Function<String, Decisions.TreatyChoice> best = text -> Decisions.bestTreaty(
                model(ONE_LOSS), of(0, 0), time(1), of(0.2, 1), of(0, 0.25, 0.5), objective(text), Method.AUTO);
        assertThat(best.apply("Survival").limit()).isEqualTo(0.5);
        assertThat(best.apply("Sharpe(party=1)"))
                .extracting("retention", "limit")
                .containsExactly(0.2, 0.5);
        assertThat(best.apply("Profit(party=2, ruin=0.2)"))
                .extracting("retention", "limit")
                .containsExactly(1.0, 0.25);
        assertThat(best.apply("Profit(party=total, ruin=0.135, within=0.005)").limit())
                .isEqualTo(0.5);
        Decisions.TreatyChoice fair = best.apply("Fair");
        Outcome there = closedForm(fair.retention(), fair.limit());
        assertThat(there.cedentProfit() / there.reinsurerProfit()).isCloseTo(3, withinPercentage(0.1));
        assertThatThrownBy(() -> best.apply("Profit(party=1, ruin=0.01)")).hasMessageContaining("nearest has 0.135");
    }

    @Test
    void theFairPremiumOfAQuotaShareIsItsShare() {
        assertThat(Decisions.bestPremium(model(QUOTA), of(1, 1), time(2), Method.AUTO, objective("Fair"))
                        .reinsurerPremium())
                .isCloseTo(0.36, withinPercentage(0.1));
        // Ruin of at most exp(-2) needs the cedent's funds to cover 70% of a loss of 2.
        assertThat(Decisions.bestPremium(
                                model(QUOTA),
                                of(1, 1),
                                time(1),
                                Method.AUTO,
                                objective("Profit(party=2, ruin=" + Math.exp(-2) + ")"))
                        .reinsurerPremium())
                .isCloseTo(0.8, withinPercentage(0.1));
    }
}
