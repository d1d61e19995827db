package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.check.Checks;

/** A gamma amount plus {@code shift}, which may be negative. */
public record TranslatedGamma(double shape, double rate, double shift) implements ContinuousLaw {
    public TranslatedGamma {
        Checks.positive("shape", shape);
        Checks.positive("rate", rate);
        Checks.finite("shift", shift);
    }

    /** The law with these three moments (Bowers and others, 1997). */
    public static TranslatedGamma matching(double mean, double variance, double skewness) {
        Checks.finite("mean", mean);
        Checks.positive("variance", variance);
        Checks.positive("skewness", skewness);
        double shape = 4 / (skewness * skewness);
        double rate = 2 / (skewness * Math.sqrt(variance));
        return new TranslatedGamma(shape, rate, mean - shape / rate);
    }

    @Override
    public double lowest() {
        return shift;
    }

    @Override
    public double cdf(double x) {
        return unshifted().cdf(x - shift);
    }

    @Override
    public double survival(double x) {
        return Gamma.survival(shape, rate, x - shift);
    }

    @Override
    public double density(double x) {
        return unshifted().density(x - shift);
    }

    @Override
    public double logSurvival(double x) {
        return unshifted().logSurvival(x - shift);
    }

    @Override
    public double logDensity(double x) {
        return unshifted().logDensity(x - shift);
    }

    @Override
    public Moments moments() {
        return unshifted().moments().mapped(1, shift);
    }

    @Override
    public double tailRate() {
        return rate;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        DoubleSupplier gamma = unshifted().sampler(random);
        return () -> gamma.getAsDouble() + shift;
    }

    private Gamma unshifted() {
        return new Gamma(shape, rate);
    }
}
