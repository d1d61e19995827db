package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A family of amounts with a density. Every method takes any real x. */
public interface ContinuousLaw extends Law {
    /** P(X ≤ x), accurate where it is small. */
    double cdf(double x);

    /** P(X &gt; x), accurate where it is small. */
    double survival(double x);

    double density(double x);

    /** The logarithm of {@link #survival}, which most families keep accurate where that underflows. */
    default double logSurvival(double x) {
        double survival = survival(x);
        if (survival < Double.MIN_NORMAL) {
            return Double.NEGATIVE_INFINITY;
        }
        return survival < 0.99 ? Math.log(survival) : Math.log1p(-cdf(x));
    }

    /** The logarithm of {@link #density}, likewise. */
    default double logDensity(double x) {
        return Math.log(density(x));
    }

    Moments moments();

    /** The bound below which r gives a finite E[exp(rX)]: zero for a heavy tail. */
    double tailRate();

    DoubleSupplier sampler(UniformRandomProvider random);
}
