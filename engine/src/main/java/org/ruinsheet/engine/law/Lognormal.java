package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruinsheet.engine.internal.check.Checks;

/** An amount whose logarithm is normal. */
public record Lognormal(double meanlog, double sdlog) implements ContinuousLaw {
    public Lognormal {
        Checks.that(Math.abs(meanlog) <= 500, "meanlog", "from -500 to 500", meanlog);
        Checks.positive("sdlog", sdlog);
    }

    /** The law with this mean and coefficient of variation. */
    public static Lognormal matching(double mean, double cv) {
        Checks.positive("mean", mean);
        Checks.positive("cv", cv);
        double variance = Math.log1p(cv * cv);
        return new Lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : Erfc.value(-score(x) / Math.sqrt(2)) / 2;
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : Erfc.value(score(x) / Math.sqrt(2)) / 2;
    }

    @Override
    public double density(double x) {
        return x <= 0 ? 0 : Math.exp(-score(x) * score(x) / 2) / (x * sdlog * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double logSurvival(double x) {
        double z = x <= 0 ? 0 : score(x) / Math.sqrt(2);
        return z <= 0 ? Math.log1p(-cdf(x)) : Math.log(Erfcx.value(z) / 2) - z * z;
    }

    @Override
    public double logDensity(double x) {
        double z = score(x);
        return x <= 0 ? Double.NEGATIVE_INFINITY : -z * z / 2 - Math.log(x * sdlog * Math.sqrt(2 * Math.PI));
    }

    @Override
    public Moments moments() {
        double cv2 = Math.expm1(sdlog * sdlog);
        return new Moments(1, cv2, cv2 * cv2 * (cv2 + 3)).mapped(Math.exp(meanlog + sdlog * sdlog / 2), 0);
    }

    @Override
    public double tailRate() {
        return 0;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return () -> Math.exp(meanlog + sdlog * normal.sample());
    }

    private double score(double x) {
        return (Math.log(x) - meanlog) / sdlog;
    }
}
