package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.ruinsheet.engine.internal.check.Checks;

/** The gamma law with mean shape / rate. */
public record Gamma(double shape, double rate) implements ContinuousLaw {
    public Gamma {
        Checks.positive("shape", shape);
        Checks.positive("rate", rate);
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : RegularizedGamma.P.value(shape, Math.min(rate * x, Double.MAX_VALUE));
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : RegularizedGamma.Q.value(shape, Math.min(rate * x, Double.MAX_VALUE));
    }

    @Override
    public double density(double x) {
        return x < 0 ? 0 : rate * RegularizedGamma.P.derivative(shape, rate * x);
    }

    @Override
    public Moments moments() {
        return new Moments(shape, shape, 2 * shape).mapped(1 / rate, 0);
    }

    @Override
    public double tailRate() {
        return rate;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / rate)::sample;
    }
}
