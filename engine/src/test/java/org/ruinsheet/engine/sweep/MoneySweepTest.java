package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Explained;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.TailRisk;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.sampling.Streams;
import org.ruinsheet.engine.model.Company;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Result;
import org.ruinsheet.engine.model.Surplus;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.text.ModelText;

/** Holds every function against a plain simulation, under every mix of expenses, commission, interest, growth, tax and dividends. */
class MoneySweepTest {
    /** The reference's standard errors that are allowed, beside the engine's own interval. */
    private static final double ERRORS = 4.5;

    private static final Horizon END = new Horizon.Time(Insurer.PERIODS);

    private final SoftAssertions softly = new SoftAssertions();
    private Insurer insurer;
    private Model model;
    private Method method;
    private double[] reserves;
    private Insurer.Flows flows;
    private double[][][] paths;

    static IntStream seeds() {
        return Kind.seeds("1-2", "1-160");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFunctionHonoursEveryTerm(int seed) {
        Dice dice = new Dice(seed);
        insurer = Insurer.draw(dice, seed % 2 == 0);
        model = Texts.model(insurer.text());
        method = Texts.method(dice.oneIn(4) ? "Simulation(paths=50000)" : "Auto(tolerance=2e-3)");
        flows = insurer.flows(Streams.of(seed, 1));
        double[] losses = IntStream.range(0, Insurer.PATHS)
                .mapToDouble(path -> -flows.early()[0][path][0] - flows.late()[0][path][0])
                .sorted()
                .toArray();
        reserves = IntStream.range(0, model.parties())
                .mapToDouble(party -> Math.rint(
                        party > 0
                                ? 7
                                : insurer.threshold()
                                        + Math.max(2, losses[Insurer.PATHS * 19 / 20])
                                        + 2 * Math.max(0, losses[Insurer.PATHS / 2])))
                .toArray();
        paths = insurer.surpluses(flows, reserves);
        checkRuin(dice.event(model.parties()));
        checkAtRuin();
        checkCapital();
        checkLaws(dice.below(model.parties()));
        if (model instanceof Company company) {
            checkAllocation(company);
        }
        softly.assertAll();
    }

    private void checkRuin(String event) {
        check(
                "ruin of " + event,
                () -> Ruin.probability(model, reserves, END, ModelText.event(event), method),
                0,
                paths,
                path -> isRuined(path, event) ? 1 : 0);
        double floor = reserves[0] + 0.5;
        check(
                "floor",
                () -> Ruin.survival(
                        model, List.of(reserves), List.of(END), Event.party(1), method, new double[] {floor}),
                0,
                paths,
                path -> !isRuined(path, "1") && path[Insurer.PERIODS - 1][0] >= floor ? 1 : 0);
        double[][][] survivors =
                Arrays.stream(paths).filter(path -> !isRuined(path, "any")).toArray(double[][][]::new);
        if (survivors.length > 1000) {
            int last = model.parties() - 1;
            check(
                    "profit",
                    () -> Ruin.profit(model, reserves, END, nearZero()),
                    last,
                    survivors,
                    path -> path[Insurer.PERIODS - 1][last] - reserves[last]);
        }
    }

    private void checkAtRuin() {
        check(
                "deficit",
                () -> Ruin.penalties(
                        model, List.of(reserves), List.of(END), new Penalty.Deficit(List.of()), 0.03, method),
                0,
                paths,
                path -> {
                    int t = first(path, each -> failed(each) > 0);
                    return t == Insurer.PERIODS
                            ? 0
                            : Math.exp(-0.03 * (t + 1))
                                    * Arrays.stream(path[t])
                                            .map(surplus -> Math.max(0, insurer.threshold() - surplus))
                                            .sum();
                });
        if (model.parties() == 1) {
            check(
                    "time",
                    () -> Ruin.times(model, reserves, END, method),
                    1,
                    paths,
                    path -> first(path, each -> failed(each) > 0) == 1 ? 1 : 0);
        }
    }

    private void checkCapital() {
        double target = 0.05;
        double[] plenty = reserves.clone();
        plenty[0] = 1e4;
        if (Arrays.stream(insurer.surpluses(flows, plenty)).anyMatch(path -> isRuined(path, "1"))
                && Double.isFinite(insurer.barrier())) {
            return;
        }
        Estimate capital = Explained.of(() -> Decisions.capital(model, target, END, Event.party(1), method))
                .estimates()
                .get(0);
        DoubleUnaryOperator ruin = reserve -> {
            plenty[0] = reserve;
            return Arrays.stream(insurer.surpluses(flows, plenty))
                            .filter(path -> isRuined(path, "1"))
                            .count()
                    / (double) Insurer.PATHS;
        };
        double noise = ERRORS * Math.sqrt(target / Insurer.PATHS);
        softly.assertThat(ruin.applyAsDouble(capital.upper()))
                .as("capital %s of %s", capital, insurer.text())
                .isLessThan(target + noise);
        if (capital.lower() > 0) {
            softly.assertThat(ruin.applyAsDouble(capital.lower() * 0.9999))
                    .as("capital %s of %s", capital, insurer.text())
                    .isGreaterThan(target - noise);
        }
    }

    private void checkLaws(int party) {
        double[][][] results = IntStream.range(0, Insurer.PATHS)
                .mapToObj(path -> new double[][] {{flows.early()[0][path][party] + flows.late()[0][path][party]}})
                .toArray(double[][][]::new);
        Result result = new Result(model, party + 1);
        check("mean result", () -> Laws.moments(result), 0, results, path -> path[0][0]);
        Surplus surplus = new Surplus(model, List.of(reserves[party]), Insurer.PERIODS, party + 1);
        double amount = reserves[party] + 0.123;
        check(
                "surplus",
                () -> Laws.cdf(surplus, new double[] {amount}, method),
                0,
                paths,
                path -> path[Insurer.PERIODS - 1][party] <= amount ? 1 : 0);
        double[] sorted =
                Arrays.stream(results).mapToDouble(path -> path[0][0]).sorted().toArray();
        Estimate low = Explained.of(() -> Laws.valueAtRisk(result, new double[] {0.05}, method))
                .estimates()
                .get(0);
        softly.assertThat(low.value())
                .as("low result of %s", insurer.text())
                .isBetween(sorted[4700] - 1.5 * low.error() - 1e-9, sorted[5300] + 1.5 * low.error() + 1e-9);
        double top = sorted[Insurer.PATHS * 4 / 5];
        check(
                "high results",
                () -> Laws.tailValueAtRisk(result, new double[] {0.8}, method),
                0,
                results,
                path -> top + 5 * Math.max(0, path[0][0] - top));
    }

    private void checkAllocation(Company company) {
        double[][][] years = IntStream.range(0, Insurer.PATHS)
                .mapToObj(path -> new double[][] {
                    Arrays.stream(flows.parts()).mapToDouble(part -> part[path]).toArray()
                })
                .sorted(Comparator.comparingDouble(
                        year -> -Arrays.stream(year[0]).sum()))
                .toArray(double[][][]::new);
        double edge = Arrays.stream(years[Insurer.PATHS / 20][0]).sum();
        // A stop-loss leaves an atom, whose years all count in part.
        double[][][] worst = Arrays.stream(years)
                .filter(year -> Arrays.stream(year[0]).sum() > edge + 1e-9)
                .toArray(double[][][]::new);
        if (worst.length >= Insurer.PATHS / 20 - 1) {
            int part = insurer.stop() > 0 ? insurer.lines().size() : 0;
            check(
                    "allocation",
                    () -> TailRisk.allocation(company, 0.95, nearZero()),
                    3 * part + 2,
                    worst,
                    year -> year[0][part],
                    2);
        }
    }

    private void check(
            String what, Supplier<Object> call, int index, double[][][] sample, ToDoubleFunction<double[][]> amount) {
        check(what, call, index, sample, amount, 1);
    }

    /** @param noisier by how much the choice of the sample adds to the error of its mean */
    private void check(
            String what,
            Supplier<Object> call,
            int index,
            double[][][] sample,
            ToDoubleFunction<double[][]> amount,
            double noisier) {
        double[] values = Arrays.stream(sample).mapToDouble(amount).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double error = Math.sqrt((Arrays.stream(values)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        + 1)
                / values.length
                / values.length);
        softly.assertThatCode(() -> {
                    Estimate found = Explained.of(call).estimates().get(index);
                    assertThat(found.value()).isCloseTo(mean, within(noisier * ERRORS * error + 1.5 * found.error()));
                })
                .as("%s by %s at %s of %s", what, method, Arrays.toString(reserves), insurer.text())
                .doesNotThrowAnyException();
    }

    /** The method for a profit or a share, which can be so close to 0 that no relative tolerance can be met. */
    private Method nearZero() {
        return method instanceof Method.Auto ? Method.AUTO : method;
    }

    private boolean isRuined(double[][] path, String event) {
        int parties = reserves.length;
        IntPredicate ever = party -> first(path, each -> each[party] < insurer.threshold()) < Insurer.PERIODS;
        long count = IntStream.range(0, parties).filter(ever).count();
        return switch (event) {
            case "any" -> count > 0;
            case "all" -> count == parties;
            case "AtLeast(count=2)" -> count >= 2;
            case "Any(of=[1, 3])" -> ever.test(0) || ever.test(2);
            case "together" -> first(path, each -> failed(each) == parties) < Insurer.PERIODS;
            case "sum" -> first(path, each -> Arrays.stream(each).sum() < 0) < Insurer.PERIODS;
            default -> ever.test(Integer.parseInt(event) - 1);
        };
    }

    private int failed(double[] surpluses) {
        int count = 0;
        for (double surplus : surpluses) {
            count += surplus < insurer.threshold() ? 1 : 0;
        }
        return count;
    }

    private static int first(double[][] path, Predicate<double[]> test) {
        int t = 0;
        while (t < path.length && !test.test(path[t])) {
            t++;
        }
        return t;
    }
}
