package org.ruinsheet.engine.law;

import java.util.function.IntSupplier;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ruinsheet.engine.internal.check.Checks;

/** The Poisson count. */
public record Poisson(double mean) implements PanjerLaw {
    public Poisson {
        Checks.that(mean >= 0 && mean <= MOST_MEAN, "mean", "from 0 to 1e8", mean);
    }

    @Override
    public double contagion() {
        return 0;
    }

    @Override
    public double mass(int n) {
        return n < 0 ? 0 : RegularizedGamma.P.derivative(n + 1.0, mean);
    }

    @Override
    public double survival(int n) {
        return n < 0 ? 1 : RegularizedGamma.P.value(n + 1.0, mean);
    }

    @Override
    public IntSupplier sampler(UniformRandomProvider random) {
        return mean == 0 ? () -> 0 : PoissonSampler.of(random, mean)::sample;
    }
}
