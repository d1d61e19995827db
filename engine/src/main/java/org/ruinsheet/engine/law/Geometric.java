package org.ruinsheet.engine.law;

import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.check.Checks;

/** The geometric count on 0, 1, 2, ...: negative binomial with size 1. */
public record Geometric(double mean) implements PanjerLaw {
    public Geometric {
        Checks.that(mean >= 0 && mean <= MOST_MEAN, "mean", "from 0 to 1e8", mean);
    }

    @Override
    public double contagion() {
        return 1;
    }

    @Override
    public double mass(int n) {
        return n < 0 ? 0 : survival(n - 1) / (1 + mean);
    }

    @Override
    public double survival(int n) {
        return n < 0 ? 1 : Math.exp(-(n + 1.0) * Math.log1p(1 / mean));
    }

    @Override
    public IntSupplier sampler(UniformRandomProvider random) {
        return new NegativeBinomial(1, mean).sampler(random);
    }
}
