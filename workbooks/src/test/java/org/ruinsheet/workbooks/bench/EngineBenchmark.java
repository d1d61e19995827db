package org.ruinsheet.workbooks.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Rounding;
import org.ruinsheet.engine.text.ModelText;

/** The engine's main jobs. Each call changes a parameter slightly, so that nothing remembered can help. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@State(Scope.Benchmark)
public class EngineBenchmark {
    static final String STOP_LOSS =
            "Periodic(loss=TranslatedGamma(shape=8/9, rate=#/1.5, shift=-1/3), treaty=StopLoss(retention=0.8, limit=0.7), loading=0.05, reinsurerLoading=0.1)";
    static final String PORTFOLIO =
            "Periodic(loss=Compound(count=Poisson(mean=%d), severity=Lognormal(meanlog=7, sdlog=#/0.625)), treaty=ExcessOfLoss(retention=1e5, limit=9e5), loading=0.03, reinsurerLoading=0.2)";
    private static final Method DOWN = new Method.Lattice(0.01, Rounding.DOWN);

    private int calls;

    private Model model(String text) {
        return ModelText.parse("model", text.replace("#", Double.toString(1 + 1e-9 * calls++)), Model.class);
    }

    private static double[] steps(int count, double first, double step) {
        return IntStream.range(0, count)
                .mapToDouble(k -> first + Math.rint(1e6 * k * step) / 1e6)
                .toArray();
    }

    private static Horizon time(double time) {
        return new Horizon.Time(time);
    }

    private double auto(String model, double horizon, double... reserves) {
        return Ruin.probability(model(model), reserves, time(horizon), Event.ANY, Method.AUTO);
    }

    @Benchmark
    public Object stopLossTable() {
        return Ruin.table(model(STOP_LOSS), steps(11, 0, 0.1), steps(11, 0, 0.1), time(5), Event.ANY, DOWN);
    }

    @Benchmark
    public Object stopLossTableTenTimesLarger() {
        return Ruin.table(model(STOP_LOSS), steps(35, 0, 0.03), steps(35, 0, 0.03), time(5), Event.ANY, DOWN);
    }

    /** The bivariate paper's Figure 3: 20 retentions, four pairs of reserves and five horizons. */
    @Benchmark
    public Object excessOfLossSweep() {
        List<double[]> reserves = DoubleStream.of(0, 0.5, 0.75, 1)
                .mapToObj(u -> new double[] {u, u})
                .toList();
        List<Horizon> horizons =
                DoubleStream.of(1, 2, 3, 4, 5).mapToObj(EngineBenchmark::time).toList();
        return Arrays.stream(steps(20, 0.1, 0.1))
                .mapToObj(retention -> Ruin.probabilities(
                        model(
                                "Periodic(loss=Compound(count=Poisson(mean=#), severity=Exponential(mean=1)), treaty=ExcessOfLoss(retention="
                                        + retention + "), loading=0.05, reinsurerLoading=0.1)"),
                        reserves,
                        horizons,
                        Event.ANY,
                        DOWN))
                .toList();
    }

    @Benchmark
    public double stopLossAuto() {
        return auto(STOP_LOSS, 5, 0.5, 0.5);
    }

    @Benchmark
    public double stopLossAutoFiftyPeriods() {
        return auto(STOP_LOSS, 50, 0.5, 0.5);
    }

    @Benchmark
    public double tenThousandClaims() {
        return auto(PORTFOLIO.formatted(10_000), 5, 2e6, 2.5e6);
    }

    @Benchmark
    public double hundredThousandClaims() {
        return auto(PORTFOLIO.formatted(100_000), 5, 2e6, 2.5e6);
    }

    @Benchmark
    public Object frontier() {
        return Decisions.frontier(
                model(
                        "Continuous(rate=#, severity=Exponential(mean=1), treaty=ExcessOfLoss(retention=0.3, limit=0.3), premium=1.55, reinsurerPremium=0.5)"),
                new double[2],
                time(2),
                steps(30, 0.05, 0.05),
                steps(30, 0.05, 0.05),
                Method.AUTO);
    }

    @Benchmark
    public Object bestAllocation() {
        return Decisions.bestReserves(
                model(
                        "CommonShock(rates=[1.5, 1.5], shockRate=#/2, severities=[Exponential(mean=1), Exponential(mean=10)], premium=[3.2, 30])"),
                12,
                new Horizon.Claims(100),
                Event.ANY,
                Method.AUTO);
    }

    @Benchmark
    @Fork(value = 1, jvmArgs = "-Xmx256m")
    public double tenLinesMillionPaths() {
        Function<String, List<String>> ten = entry -> Collections.nCopies(10, entry);
        Model lines = model("CommonShock(rates=" + ten.apply("1") + ", shockRate=#, severities="
                + ten.apply("Exponential(mean=1)") + ", loading=0.3)");
        return Ruin.probability(lines, steps(10, 5, 0), time(5), Event.ANY, new Method.Simulation(1_000_000, 1));
    }
}
