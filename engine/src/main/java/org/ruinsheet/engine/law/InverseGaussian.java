package org.ruinsheet.engine.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruinsheet.engine.internal.check.Checks;

/** The inverse Gaussian law with variance mean³ / shape. */
public record InverseGaussian(double mean, double shape) implements ContinuousLaw {
    public InverseGaussian {
        Checks.positive("mean", mean);
        Checks.positive("shape", shape);
    }

    @Override
    public double cdf(double x) {
        if (x > mean) {
            return 1 - survival(x);
        }
        return x <= 0 ? 0 : Math.min(1, (Erfc.value(-score(x, -1)) + reflected(x)) / 2);
    }

    @Override
    public double survival(double x) {
        if (x <= mean) {
            return 1 - cdf(x);
        }
        return Double.isInfinite(x) ? 0 : Math.max(0, (Erfc.value(score(x, -1)) - reflected(x)) / 2);
    }

    @Override
    public double density(double x) {
        return x <= 0 ? 0 : Math.exp(-Math.pow(score(x, -1), 2)) * Math.sqrt(shape / (2 * Math.PI * x)) / x;
    }

    @Override
    public double logSurvival(double x) {
        if (x <= mean || Double.isInfinite(x)) {
            return Math.log1p(-cdf(x));
        }
        double z = score(x, -1);
        return Math.log(Math.max(0, Erfcx.value(z) - Erfcx.value(score(x, 1))) / 2) - z * z;
    }

    @Override
    public double logDensity(double x) {
        return x <= 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(Math.sqrt(shape / (2 * Math.PI * x)) / x) - Math.pow(score(x, -1), 2);
    }

    @Override
    public Moments moments() {
        double cv2 = mean / shape;
        return new Moments(1, cv2, 3 * cv2 * cv2).mapped(mean, 0);
    }

    @Override
    public double tailRate() {
        return shape / (2 * mean * mean);
    }

    /** Michael, Schucany and Haas (1976), with the root written so that nothing cancels. */
    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return () -> {
            double w = mean * Math.pow(normal.sample(), 2) / (2 * shape);
            double ratio = 1 + w + Math.sqrt(w * (w + 2));
            return random.nextDouble() * (1 + ratio) < ratio ? mean / ratio : mean * ratio;
        };
    }

    /** exp(2 · shape / mean) · erfc(score), scaled so that the first factor cannot overflow. */
    private double reflected(double x) {
        return Math.exp(-Math.pow(score(x, -1), 2)) * Erfcx.value(score(x, 1));
    }

    private double score(double x, int sign) {
        return Math.sqrt(shape / (2 * x)) * (x / mean + sign);
    }
}
