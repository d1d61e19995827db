package org.ruinsheet.engine.law;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.ruinsheet.engine.internal.check.Checks;

/** The number of claims from {@code size} risks, each of which claims with probability {@code prob}. */
public record Binomial(int size, double prob) implements PanjerLaw {
    public Binomial {
        Checks.whole("size", size, 1, (int) MOST_MEAN);
        Checks.probability("prob", prob);
    }

    @Override
    public double mean() {
        return size * prob;
    }

    @Override
    public double contagion() {
        return -1.0 / size;
    }

    @Override
    public double mass(int n) {
        return BinomialDistribution.of(size, prob).probability(n);
    }

    @Override
    public double survival(int n) {
        return BinomialDistribution.of(size, prob).survivalProbability(n);
    }

    @Override
    public IntSupplier sampler(UniformRandomProvider random) {
        // A table over all the mass that a draw can reach; the library's own sampler searches the cdf for each draw.
        double reach = 10 * moments().standardDeviation() + 40;
        int first = (int) Math.max(0, mean() - reach);
        double[] masses = IntStream.rangeClosed(first, (int) Math.min(size, mean() + reach))
                .mapToDouble(this::mass)
                .toArray();
        SharedStateDiscreteSampler table = GuideTableDiscreteSampler.of(random, masses);
        return () -> first + table.sample();
    }
}
