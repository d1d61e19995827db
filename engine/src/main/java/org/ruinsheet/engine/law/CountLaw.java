package org.ruinsheet.engine.law;

import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** The law of a number of claims. */
public sealed interface CountLaw extends Law permits PanjerLaw, ZeroModified {
    /** The most claims that a period may be expected to hold. */
    double MOST_MEAN = 1e8;

    /** P(N = n). */
    double mass(int n);

    /** P(N &gt; n). */
    double survival(int n);

    Moments moments();

    /**
     * Writes the real and imaginary parts of log E[z^N] into {@code result}. For a real z at which the series
     * diverges, the real part is positive infinity.
     */
    void logPgf(double re, double im, double[] result);

    /** log E[z^N] for a real z ≥ 0. */
    default double logPgf(double z) {
        double[] result = new double[2];
        logPgf(z, 0, result);
        return result[0];
    }

    IntSupplier sampler(UniformRandomProvider random);
}
