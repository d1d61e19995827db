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

    Moments moments();

    /** The bound below which r gives a finite E[exp(rX)]: zero for a heavy tail. */
    double tailRate();

    DoubleSupplier sampler(UniformRandomProvider random);
}
