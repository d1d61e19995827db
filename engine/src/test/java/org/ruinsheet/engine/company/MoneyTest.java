package org.ruinsheet.engine.company;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.method;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;
import static org.ruinsheet.engine.Texts.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Explained;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Programmes;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.TailRisk;
import org.ruinsheet.engine.model.Company;
import org.ruinsheet.engine.model.Result;
import org.ruinsheet.engine.model.Surplus;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Comparison;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.text.ModelText;

/** Expenses, commission, interest and growth against closed forms. */
class MoneyTest {
    private static final String NORMAL = "Periodic(loss=Normal(mean=65, sd=12), premium=100, expenses=28";
    private static final String SLIDING =
            "Periodic(loss=Discrete(values=[20, 50, 90], probs=[0.3, 0.5, 0.2]), premium=100, treaty=QuotaShare(ceded=0.5, commission=%s))";
    private static final double Z995 = 2.5758293035489;

    private static double ultimate(String model, double... reserves) {
        return Ruin.probability(model(model), reserves, new Horizon.Ultimate(), Event.party(1), Method.AUTO);
    }

    @Test
    void interestIsEarnedOnThePremiumToo() {
        // The second period's ruin is the integral of exp(-x) · exp(-1.05 · (2.31 - x + 1.2)) up to 2.31.
        double second = Math.exp(-1.05 * 3.51) * Math.expm1(0.05 * 2.31) / 0.05;
        for (String text : List.of(
                "Periodic(loss=Exponential(mean=1), premium=1.2, interest=5%)",
                "Company(lines=Periodic(loss=Exponential(mean=1), premium=1.2), interest=5%)")) {
            assertThat(ruin(text, of(1), 2, "any", "Auto")).isCloseTo(Math.exp(-2.31) + second, within(1e-4));
        }
    }

    /** A quota share in the ratio of the funds leaves two copies of one surplus, which a lattice solves. Two parties are simulated. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Gamma(shape=2, scale=1)        | 60
            Pareto(shape=2.5, scale=3)     | 250
            """)
    @Tag("long")
    void severalPartiesEarnInterestOverManyClaims(String claim, double reserve) {
        String book = "Continuous(rate=100, severity=" + claim + ", premium=220, interest=4%";
        Bounds both = Ruin.bounds(
                model(book + ", treaty=QuotaShare(ceded=0.5), reinsurerPremium=110)"),
                of(reserve / 2, reserve / 2),
                time(5),
                Event.ANY,
                Method.AUTO);
        assertThat(both.basis()).contains("Simulation");
        assertThat(ruin(book + ")", of(reserve), 5, "any", "Auto")).isBetween(both.lower(), both.upper());
    }

    /** A layer that pays nothing makes the simulation follow single claims. Without it, the copula reads each line's total off a lattice. */
    @Test
    void singleClaimsDoNotWeakenTheDependence() {
        Function<String, Estimate> capital = treaty -> Explained.of(() -> Decisions.capital(
                        model("Company(copula=Gaussian(rho=0.95), lines="
                                + Collections.nCopies(
                                        3,
                                        "Periodic(premium=80, loss=Total(of=Independent(of=[Attritional(of=Gamma(shape=100, scale=0.6)), "
                                                + "Compound(count=Poisson(mean=4), severity=SinglePareto(shape=2.5, min=2))]))"
                                                + treaty + ")")
                                + ")"),
                        0.001,
                        time(1),
                        Event.ANY,
                        Method.AUTO))
                .estimates()
                .get(0);
        Estimate byClaims = capital.apply(", treaty=ExcessOfLoss(retention=5000, limit=1, premium=0)");
        Estimate byTotals = capital.apply("");
        assertThat(byClaims.value()).isCloseTo(byTotals.value(), within(byClaims.error() + byTotals.error()));
    }

    @Test
    void segerdahlsFormulaGivesRuinForEver() {
        for (double rate : new double[] {1, 100}) {
            double shape = rate / 0.05;
            double start = 1.1 * shape;
            double tail = RegularizedGamma.Q.value(shape, start + 5);
            double atZero = Math.exp(shape * Math.log(start) - start - LogGamma.value(shape + 1));
            assertThat(ultimate(
                            "Continuous(rate=%s, severity=Exponential(mean=1), premium=%s, interest=0.05)"
                                    .formatted(rate, 1.1 * rate),
                            5))
                    .isCloseTo(tail / (RegularizedGamma.Q.value(shape, start) + atZero), within(1e-5));
        }
    }

    /** Ruin is exp(-u) · (1 - exp(-(force + income) · t)) · force / (force + income), which solves the model's equation for claims of mean 1. */
    @Test
    void aForceThatEqualsTheClaimRateHasAClosedForm() {
        String text =
                "Continuous(rate=0.5, severity=Exponential(mean=1), premium=0.75, expenseRatio=20%, interest=0.5)";
        for (double time : new double[] {0.3, 2, 10}) {
            assertThat(ruin(text, of(1), time, "any", "Auto"))
                    .isCloseTo(Math.exp(-1) / 2.2 * -Math.expm1(-1.1 * time), within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Continuous(rate=3, severity=Pareto(shape=2.5, scale=1.5), premium=3.2, expenses=0.1, interest=0.2); 4; any",
                "Continuous(rate=2, severity=Discrete(values=[1, 2.5], probs=[0.7, 0.3]), premium=3, interest=-0.05); 3; any",
                "Continuous(rate=4, severity=Gamma(shape=2, rate=2), premium=6, expenseRatio=0.2, treaty=QuotaShare(ceded=0.3, commission=0.25), interest=[0.1, 0]); 3; 1",
                "Continuous(rate=4, severity=Lognormal(mean=1, cv=1), premium=5, treaty=ExcessOfLoss(retention=2, loading=0.2), interest=0.1); 3; 2",
                "Periodic(loss=Independent(of=[Gamma(shape=2, rate=2), Lognormal(mean=1, cv=1)]), premium=[1.4, 1.5], expenses=[0.2, 0], interest=[0.1, 0]); 3; any",
                "Periodic(loss=Joint(of=[Gamma(shape=2, rate=2), Normal(mean=1, sd=1)], copula=Clayton(theta=2)), loading=0.3, expenseRatio=0.1, interest=0.1); 3; sum",
                "Periodic(loss=Compound(count=Poisson(mean=2), severity=Exponential(mean=1)), premium=3, treaty=StopLoss(retention=3, premium=0.4), interest=[0.1, 0.02]); 3; any",
                "Periodic(loss=Uncertain(of=[Exponential(mean=0.8), Exponential(mean=1.3)]), premium=1.2, interest=ByPeriod(of=[0.2, 0])); 3; any",
                "Company(lines=Periodic(loss=Uncertain(of=[Exponential(mean=0.8), Normal(mean=1, sd=1)]), premium=1.4), tax=0.3, threshold=ByPeriod(of=[0, 0.5])); 3; any",
                "Company(lines=Periodic(loss=Pareto(shape=2, scale=1), premium=1.4), interest=Discrete(values=[-0.2, 0.1], probs=[0.2, 0.8]), dividends=Barrier(level=3)); 3; any"
            })
    void theFineGradeAgreesWithSimulation(String text, double time, String event) {
        double[] reserves = new double[model(text).parties()];
        Arrays.fill(reserves, 2);
        Function<String, Bounds> by =
                method -> Ruin.bounds(model(text), reserves, time(time), ModelText.event(event), method(method));
        Bounds fine = by.apply("Auto");
        Bounds simulated = by.apply("Simulation(paths=300000)");
        assertThat(fine.basis()).doesNotContain("Simulation");
        assertThat(fine.value()).isCloseTo(simulated.value(), within(0.7 * (simulated.upper() - simulated.lower())));
    }

    @Test
    void ruinForEverIsThatOfALongHorizon() {
        for (String text : List.of(
                "Periodic(loss=Lognormal(mean=1, cv=1), premium=1.1, interest=0.2)",
                "Continuous(rate=1, severity=Pareto(shape=1.8, scale=0.8), premium=1.1, interest=0.3)",
                "Company(lines=Periodic(loss=Gamma(shape=2, rate=2), premium=1.2), interest=Normal(mean=0.3, sd=0.1), tax=0.2)")) {
            assertThat(ultimate(text, 2))
                    .isCloseTo(ruin(text, of(2), 50, "any", "Simulation(paths=60000)"), within(6e-3));
        }
    }

    @Test
    void expensesAloneCanRuinBetweenClaims() {
        // With no claim by time 2, the surplus of 1 - t / 2 is just gone; before that it takes a claim.
        String text = "Continuous(rate=0.1, severity=Discrete(values=5, probs=1), premium=%s, expenses=1.5)";
        assertThat(ruin(text.formatted("1"), of(1), 1.9, "any", "Simulation(paths=100000)"))
                .isCloseTo(-Math.expm1(-0.19), within(4e-3));
        assertThat(ruin(text.formatted("1"), of(1), 2.1, "any", "Auto")).isEqualTo(1);
        assertThat(ruin(text.formatted("Schedule(times=[1, 1], amounts=[0, 9])"), of(1), 2, "any", "Auto"))
                .isEqualTo(1);
    }

    @Test
    void commissionsFollowTheSlip() {
        // The reinsurer gets 50, and its loss ratio is 20%, 50% or 90%.
        Result sliding =
                new Result(model(SLIDING.formatted("SlidingScale(lossRatios=[60%, 40%], rates=[20%, 40%])")), 2);
        assertThat(Laws.valueAtRisk(sliding, of(0.1, 0.5, 0.9), Method.AUTO))
                .containsExactly(of(50 - 45 - 10, 50 - 25 - 15, 50 - 10 - 20), within(1e-9));
        Result shared = new Result(model(SLIDING.formatted("ProfitCommission(rate=20%, share=50%, margin=10%)")), 1);
        assertThat(Laws.valueAtRisk(shared, of(0.2, 0.7, 0.71), Method.AUTO))
                .containsExactly(of(60 - 45, 60 - 25 + 5, 60 - 10 + 12.5), within(1e-9));
        assertThat(Laws.mass(shared, of(40), Method.AUTO)).containsExactly(of(0.5), within(1e-12));
        assertThat(Laws.cdf(shared, of(39.9, 40), Method.AUTO)).containsExactly(of(0.2, 0.7), within(1e-12));
        assertThat(List.of(Laws.sample(shared, 50, 1)))
                .allMatch(draw -> Set.of(15.0, 40.0, 62.5).contains(draw[0]));
    }

    @Test
    void aQuotaShareWithCommissionLeavesTheModelsPricesToTheOthers() {
        assertThat(
                        Ruin.premiums(
                                model(
                                        "Periodic(loss=Exponential(mean=1), premium=10, reinsurerPremium=2, treaty=InOrder(of=[ExcessOfLoss(retention=3), QuotaShare(ceded=0.25, commission=0.3)]))")))
                .containsExactly(6, 2, 2);
    }

    @Test
    void aNormalSurplusStaysNormal() {
        double mean = 140 * Math.pow(1.03, 3) + (72 * 1.03 - 65) * (1 + 1.03 + 1.0609);
        double deviation = 12 * Math.sqrt(1 + 1.0609 + 1.0609 * 1.0609);
        Surplus surplus = new Surplus(model(NORMAL + ", interest=0.03)"), List.of(140.0), 3, 1);
        assertThat(Laws.valueAtRisk(surplus, of(0.005), Method.AUTO)[0])
                .isCloseTo(mean - Z995 * deviation, withinPercentage(0.1));
        assertThat(Laws.tailValueAtRisk(surplus, of(0.5), Method.AUTO)[0])
                .isCloseTo(mean + deviation * Math.sqrt(2 / Math.PI), withinPercentage(0.1));
        assertThat(Laws.density(surplus, of(mean))[0])
                .isCloseTo(1 / deviation / Math.sqrt(2 * Math.PI), withinPercentage(0.1));
        assertThat(Laws.moments(surplus).standardDeviation()).isCloseTo(deviation, withinPercentage(0.1));
    }

    @Test
    void programmesAreComparedWithTheFirst() {
        Comparison row = Programmes.compare(
                        List.of(
                                model(NORMAL + ")"),
                                model(NORMAL + ", treaty=QuotaShare(ceded=0.5, commission=0.27))")),
                        0.005,
                        0.06,
                        time(1),
                        Method.AUTO)
                .get(1);
        assertThat(of(row.result(), row.deviation(), row.capital(), row.valueAdded()))
                .containsExactly(of(3, 6, 6 * Z995 - 3, 0.06 * (6 * Z995 - 4) - 4), within(0.01));
    }

    @Test
    void normalLinesShareTheTailByTheirCovariances() {
        String lines =
                "Company(lines=[" + NORMAL + "), Periodic(loss=Normal(mean=20, sd=5), premium=25)], expenses=2%s)";
        double factor = 2.6652142203;
        for (double rho : new double[] {0, 0.5}) {
            double total = Math.sqrt(169 + 120 * rho);
            List<TailRisk.Allocation> rows = TailRisk.allocation(
                    (Company) model(lines.formatted(rho == 0 ? "" : ", copula=Gaussian(rho=0.5)")),
                    0.99,
                    method("Auto(tolerance=1e-3)"));
            assertThat(rows.stream().mapToDouble(TailRisk.Allocation::share).toArray())
                    .containsExactly(
                            of(factor * (144 + 60 * rho) / total - 7, factor * (25 + 60 * rho) / total - 5, 2),
                            within(0.25));
            assertThat(rows.get(1).own()).isCloseTo(5 * factor - 5, within(0.05));
        }
    }

    @Test
    void theBestPremiumAllowsForInterestAndCommission() {
        // Both are ruined by the same loss where (1 + 1.25 · (4 - 0.8 p)) / 0.75 = 1.25 · 0.8 p / 0.25.
        Decisions.PremiumSplit best = Decisions.bestPremium(
                model(
                        "Periodic(loss=Exponential(mean=2), premium=4, treaty=QuotaShare(ceded=0.25, commission=0.2), interest=0.25)"),
                of(0.8, 0),
                time(1),
                Method.AUTO,
                new Objective.Survival());
        assertThat(best.reinsurerPremium()).isCloseTo(1.5, within(0.01));
        assertThat(best.ruin()).isCloseTo(Math.exp(-3), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Periodic(loss=Gamma(shape=2, scale=growing(START=1, rate=4%)), premium=ByPeriod(of=[3, Growing(start=3, rate=0.1)]), expenseRatio=120%, interest=0.02)",
                "Company(lines=[Periodic(loss=Exponential(mean=1), loading=0.1, treaty=QuotaShare(ceded=0.2, commission=0.1))], expenses=Growing(start=1, rate=2%), interest=3%, dividends=Payout(share=1))",
                "Continuous(rate=1, severity=Exponential(mean=1), premium=2, expenses=0.1, interest=0.1)"
            })
    void textComesBackEqual(String text) {
        assertThat(model(ModelText.print(model(text)))).isEqualTo(model(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Company(lines=@), tax=25); Auto; tax must be from 0 to below 1, but is 25. For 25%",
                "Company(lines=@), interest=3); Auto; interest is 3, which means 300%",
                "Company(lines=@), interest=Normal(mean=3, sd=5)); Auto; Write percentages with their sign",
                "Company(lines=@), dividends=Payout(share=50)); Auto; For 50%",
                "Company(lines=@, interest=0.1)); Auto; give interest to Company",
                "Company(lines=@), treaty=ExcessOfLoss(retention=1, premium=1)); Auto; give an ExcessOfLoss to its line",
                "Company(lines=@), treaty=StopLoss(retention=1)); Auto; its own price",
                "Company(lines=[@), @, treaty=StopLoss(retention=1))]); Auto; Line 2: The key reinsurerPremium",
                "Company(lines=@), tax=0.2); Lattice(span=0.1); tax",
                "@, expenseRatio=28); Auto; For 28%",
                "@, treaty=QuotaShare(ceded=0.5, commission=25)); Auto; For 25%",
                "@, treaty=QuotaShare(ceded=0.5, commission=SlidingScale(lossRatios=[35, 65], rates=[0.4, 0.2]))); Auto; For 35%",
                "@, treaty=QuotaShare(ceded=0.5, commission=SlidingScale(lossRatios=[0.3, 0.6], rates=[0.2, 0.4]))); Auto; rates must fall",
                "@, expenses=Growing(start=1, rate=4)); Auto; For 4%",
                "@, interest=0.05); Appell(span=0.1); interest",
                "Continuous(rate=1, severity=Exponential(mean=1), premium=2, interest=0.05); Appell; interest",
                "Continuous(rate=Growing(start=1, rate=0.1), severity=Exponential(mean=1), premium=2); Auto; Growing",
                "Periodic(loss=Result(of=@)), premium=1); Auto; Result serves by itself"
            })
    void refusesByName(String text, String method, String reason) {
        assertThatThrownBy(() -> ruin(
                        text.replace("@", "Periodic(loss=Exponential(mean=1), premium=2"), of(1), 2, "any", method))
                .isInstanceOf(RuinException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void functionsDeclineWhatTheyCannotHonour() {
        String line = "Periodic(loss=Exponential(mean=1), premium=2";
        assertThatThrownBy(() -> Ruin.adjustmentCoefficient(model(line + ", interest=0.05)"), 1))
                .hasMessageContaining("under interest");
        assertThatThrownBy(() -> Ruin.adjustmentCoefficient(model("Company(lines=" + line + "), tax=0.2)"), 1))
                .hasMessageContaining("under tax");
        assertThatThrownBy(() -> ultimate(line + ", expenses=Growing(start=0.1, rate=0.01))", 1))
                .hasMessageContaining("Growing never settles");
        assertThatThrownBy(() -> Decisions.bestPremium(
                        model("Company(lines=" + line + "))"), of(1), time(1), Method.AUTO, new Objective.Survival()))
                .hasMessageContaining("RUIN.COMPARE");
        assertThatThrownBy(() -> Decisions.capital(
                        model("Company(lines=" + line + "), dividends=Barrier(level=1))"),
                        0.005,
                        time(3),
                        Event.ANY,
                        Method.AUTO))
                .hasMessageContaining("out of reach");
        // Expenses only lower the premium.
        assertThat(Ruin.adjustmentCoefficient(
                        model("Continuous(rate=1, severity=Exponential(mean=1), premium=2, expenseRatio=0.25)"), 1))
                .isCloseTo(1 / 3.0, within(1e-6));
    }
}
