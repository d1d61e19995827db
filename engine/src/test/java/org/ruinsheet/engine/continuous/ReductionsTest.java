package org.ruinsheet.engine.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.continuous.Ask.DISGUISED;
import static org.ruinsheet.engine.continuous.Ask.EXPONENTIAL;
import static org.ruinsheet.engine.continuous.Ask.LAYER;
import static org.ruinsheet.engine.continuous.Ask.ruin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.text.ModelText;

/** Each model against a closed form, or against a simpler model that it reduces to. */
class ReductionsTest {
    /** Poisson(1) arrivals, mean claim 1, premium 1.05, reserve 10, time 10: De Vylder and Goovaerts (1999). */
    private static final double CLASSICAL = 0.0366941;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals=ErlangWaits(shape=[1,1], rate=1), " + DISGUISED,
                "arrivals=BirthProcess(immigration=1, rate=0), " + DISGUISED,
                "arrivals=BirthProcess(immigration=1, rate=1e-7), " + DISGUISED,
                "arrivals=DeathProcess(size=10000000, rate=1e-7), " + DISGUISED,
                "arrivals=RandomErlangWaits(rate=1, shapes=TruncatedMultinomial(size=3, probs=[0,0])), " + DISGUISED,
                "rate=1, severity=ByClaim(of=[Exponential(mean=1), Gamma(shape=1, rate=1)]), ",
                "rate=1, dependence=Clayton(theta=1e-7), " + EXPONENTIAL,
                "rate=1, dependence=RotatedClayton(theta=1e-7), " + EXPONENTIAL,
                "rate=1, dependence=Gaussian(rho=1e-7), " + EXPONENTIAL,
            })
    void thePoissonCaseWithIndependentClaims(String keys) {
        assertThat(ruin(keys + "premium=1.05", "10", "10")).isCloseTo(CLASSICAL, within(3e-5));
    }

    @Test
    void invertedDirichletClaimsAreParetoUnderARotatedClayton() {
        assertThat(ruin("rate=1, severity=InvertedDirichlet(shape0=2, shape=1), premium=1.2", "1", "3"))
                .isCloseTo(
                        ruin(
                                "rate=1, severity=Pareto(shape=2, scale=1), dependence=RotatedClayton(theta=0.5), premium=1.2",
                                "1",
                                "3"),
                        within(2e-5));
    }

    @ParameterizedTest
    @CsvSource({"Auto,2e-4", "'Lattice(span=0.1, rounding=down)',1e-10"})
    void yearlyPremiumsInAdvanceAreThePeriodicModel(String method, double tolerance) {
        Model periodic = ModelText.parse(
                "model",
                "Periodic(loss=Compound(count=Poisson(mean=1), severity=Exponential(mean=1)), "
                        + "treaty=ExcessOfLoss(retention=1), premium=1.5, reinsurerPremium=0.5)",
                Model.class);
        String continuous = "rate=1, " + EXPONENTIAL
                + "treaty=ExcessOfLoss(retention=1), premium=Schedule(times=[0,0,1,1], amounts=[0,1.5,1.5,3]), "
                + "reinsurerPremium=Schedule(times=[0,0,1,1], amounts=[0,0.5,0.5,1])";
        for (String event : List.of("any", "together", "sum")) {
            assertThat(ruin(continuous, "1,0.3", "2", event, method))
                    .isCloseTo(
                            Ruin.probability(
                                    periodic,
                                    new double[] {1, 0.3},
                                    new Horizon.Time(2),
                                    ModelText.event(event),
                                    Ask.method(method)),
                            within(tolerance));
        }
        assertThat(Ruin.premiums(Ask.model(continuous))).containsExactly(1, 0.5);
    }

    /** Long horizons take the spectral pass and the walk; the exact solver for exponential claims shares no code with them. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rate=1|100|1000",
                "rate=1|0|1000",
                "rate=1|130|500",
                "rate=1|50|1000 claims",
                "rate=1|15|1",
                "rate=1|10|ultimate",
                "rate=1|150|ultimate",
                "arrivals=ErlangWaits(shape=2, rate=2)|20|60",
                "arrivals=ErlangWaits(shape=3, rate=3)|5|ultimate",
                "arrivals=ErlangWaits(shape=3, rate=3)|95|ultimate",
            })
    void theLatticeAgreesWithTheExactSolver(String arrivals, String reserve, String horizon) {
        double exact = ruin(arrivals + ", " + EXPONENTIAL + "premium=1.1", reserve, horizon);
        assertThat(ruin(arrivals + ", " + DISGUISED + "premium=1.1", reserve, horizon))
                .isCloseTo(exact, within(Math.min(1e-4, 0.01 * Math.max(exact, 1e-6))));
    }

    /** Large lattices take the spectral pass, while Appell takes the direct one. */
    @Test
    void bothPassesAgreeOnALargeLattice() {
        String one = "arrivals=ErlangWaits(shape=2, rate=2), " + EXPONENTIAL
                + "premium=Schedule(times=[0,1,1,2], amounts=[0,1,2,4])";
        assertThat(ruin(one, "3.001", "2", "any", "Lattice(span=0.0025)"))
                .isCloseTo(ruin(one, "3.001", "2", "any", "Appell(span=0.0025)"), within(1e-9));
        String two = "rate=1, " + EXPONENTIAL + LAYER;
        assertThat(ruin(two, "2,1", "8"))
                .isCloseTo(ruin(two, "2,1", "8", "any", "Appell(span=0.05, order=2)"), within(1e-4));
    }

    /** Claims of one unit: 1 - (1 - ρ) · Σ_{k ≤ u} (ρ(k - u))^k / k! · exp(ρ(u - k)), for a premium of 1. */
    @Test
    void claimsOfOneSizeAreExactForEver() {
        double rho = 0.8;
        double reserve = 2.4;
        double sum = 0;
        for (int k = 0; k <= 2; k++) {
            sum += Math.pow(rho * (k - reserve), k) / Math.max(1, k) * Math.exp(rho * (reserve - k));
        }
        String model = "rate=0.8, severity=Discrete(values=1, probs=1), premium=1";
        assertThat(ruin(model, "2.4", "ultimate")).isCloseTo(1 - (1 - rho) * sum, within(1e-9));
        assertThat(ruin(
                        "rate=0.8, severity=Discrete(values=1.3, probs=1), premium=1",
                        "2.4",
                        "ultimate",
                        "any",
                        "Lattice(span=0.5, rounding=down)"))
                .isCloseTo(1 - (1 - rho) * sum, within(1e-9));
        assertThat(ruin(model, "0", "1 claims")).isCloseTo(1 - Math.exp(-0.8), within(1e-9));
    }

    @Test
    void withNoReserveUltimateRuinIsTheLossRatioEvenForAHeavyTail() {
        assertThat(ruin("rate=1, severity=Pareto(shape=1.5, scale=0.5), loading=0.25", "0", "ultimate"))
                .isCloseTo(0.8, within(1e-7));
    }

    @Test
    void twoPartiesForEverComeToALongHorizon() {
        String model =
                "rate=1, " + EXPONENTIAL + "treaty=ExcessOfLoss(retention=1, limit=1), premium=3, reinsurerPremium=0.8";
        assertThat(ruin(model, "1,0.5", "ultimate", "any", "Auto(tolerance=0.0005)"))
                .isCloseTo(ruin(model, "1,0.5", "15", "any", "Auto(tolerance=0.0005)"), within(5e-4));
    }

    /** Given the common gamma G the claims are exponential with rate G, and ruin is min(1, exp(-(G - 1/c) u) / (c G)). */
    @Test
    void dependentClaimsForEver() {
        double expected = 0;
        for (double g = 0.0005; g < 30; g += 0.001) {
            expected += 0.001 * g * g * Math.exp(-g) / 2 * Math.min(1, Math.exp(-(g - 0.5) * 2) / (2 * g));
        }
        assertThat(ruin("rate=1, severity=InvertedDirichlet(shape0=3, shape=1), premium=2", "2", "ultimate"))
                .isCloseTo(expected, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rate=1, severity=Lognormal(mean=1, cv=2), loading=0",
                "rate=1, severity=Pareto(shape=0.9, scale=1), premium=1000",
                "rate=1, " + DISGUISED + "premium=Schedule(times=[0,1], amounts=[0,500])",
                "arrivals=ErlangWaits(shape=2, rate=2), " + DISGUISED + "premium=1",
                "arrivals=BirthProcess(immigration=0.1, rate=0.01), " + DISGUISED + "premium=50",
            })
    void ruinIsCertainWithoutAMargin(String model) {
        assertThat(ruin(model, "10", "ultimate")).isEqualTo(1);
    }

    @Test
    void amountsInTheBillionsChangeNothing() {
        assertThat(ruin(
                        "rate=1, severity=Exponential(mean=1e9), treaty=ExcessOfLoss(retention=3e8, limit=3e8), premium=1.55e9, reinsurerPremium=5e8",
                        "6e8,3e8",
                        "2"))
                .isCloseTo(ruin("rate=1, " + EXPONENTIAL + LAYER, "0.6,0.3", "2"), within(2e-5));
    }

    @Test
    void theRetentionStaysOnTheLattice() {
        String basis = Ruin.bounds(
                        Ask.model("rate=1, " + EXPONENTIAL + LAYER),
                        new double[2],
                        new Horizon.Time(2),
                        Event.party(1),
                        Ask.method("Auto"))
                .basis();
        double cells = 0.3 / Double.parseDouble(basis.replaceAll(".*span ([0-9.]+),.*", "$1"));
        assertThat(cells).isCloseTo(Math.rint(cells), within(0.1));
    }

    @Test
    void anEmptyLayerLeavesTheCedentAlone() {
        String model = "rate=1, " + EXPONENTIAL
                + "treaty=ExcessOfLoss(retention=1, limit=0), premium=1.25, reinsurerPremium=0.2";
        assertThat(ruin(model, "10,0", "10")).isCloseTo(CLASSICAL, within(3e-5));
        assertThat(ruin(model, "10,0", "10", "together", "Auto")).isZero();
        assertThat(ruin(model, "10,0", "10", "all", "Auto")).isZero();
    }
}
