package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.internal.simulation.Samples;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** The empirical law of a simulated sample. */
final class Sampled implements Distribution {
    private static final int MOST_DRAWS = 20_000_000;

    private final double[] sorted;

    Sampled(Law law, Method.Simulation method) {
        Checks.whole("method: paths, for a law by itself,", method.paths(), 1, MOST_DRAWS);
        sorted = Samples.of(law, method.paths(), method.seed());
        Arrays.parallelSort(sorted);
    }

    @Override
    public double[] cdf(double[] amounts) {
        return Arrays.stream(amounts)
                .map(x -> share(value -> !Decimals.atMost(value, x)))
                .toArray();
    }

    @Override
    public double[] mass(double[] amounts) {
        return Arrays.stream(amounts)
                .map(x -> share(value -> !Decimals.atMost(value, x)) - share(value -> Decimals.atMost(x, value)))
                .toArray();
    }

    @Override
    public double quantile(double level) {
        return sorted[Math.max(0, (int) Math.ceil(level * sorted.length - 1e-6) - 1)];
    }

    @Override
    public double tailMean(double level) {
        double quantile = quantile(level);
        return quantile
                + Arrays.stream(sorted)
                                .map(x -> Math.max(0, x - quantile))
                                .average()
                                .orElseThrow()
                        / (1 - level);
    }

    /** The share of the sample before the first value that meets a condition. */
    private double share(DoublePredicate beyond) {
        return Math.floor(Monotone.first(0, sorted.length, i -> i >= sorted.length || beyond.test(sorted[(int) i])))
                / sorted.length;
    }
}
