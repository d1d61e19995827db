package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A family given by its cumulative hazard H, so that P(X &gt; x) = exp(-H(x)) above its lowest value. */
public interface HazardLaw extends ContinuousLaw {
    double cumulativeHazard(double x);

    /** The derivative of the cumulative hazard. */
    double hazard(double x);

    /** The amount at which the cumulative hazard reaches {@code level}. */
    double amountAt(double level);

    @Override
    default double cdf(double x) {
        return x <= lowest() ? 0 : -Math.expm1(-cumulativeHazard(x));
    }

    @Override
    default double survival(double x) {
        return x <= lowest() ? 1 : Math.exp(-cumulativeHazard(x));
    }

    @Override
    default double density(double x) {
        double survival = survival(x);
        return x < lowest() || survival == 0 ? 0 : hazard(x) * survival;
    }

    @Override
    default double logSurvival(double x) {
        return x <= lowest() ? 0 : -cumulativeHazard(x);
    }

    @Override
    default double logDensity(double x) {
        double log = logSurvival(x);
        return x < lowest() || Double.isInfinite(log) ? Double.NEGATIVE_INFINITY : Math.log(hazard(x)) + log;
    }

    @Override
    default double tailRate() {
        return 0;
    }

    @Override
    default DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.Exponential levels = ZigguratSampler.Exponential.of(random);
        return () -> amountAt(levels.sample());
    }
}
