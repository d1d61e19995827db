package org.ruinsheet.engine.law;

import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.check.Checks;

/** The count {@code of} with its probability of no claim set to {@code zero}, and the rest scaled to fit. */
public record ZeroModified(CountLaw of, double zero) implements CountLaw {
    public ZeroModified {
        Checks.probability("zero", zero);
        Checks.that(of.survival(0) >= 1e-4, "The chance of a claim under of", "at least 0.0001", of.survival(0));
    }

    /** The factor on every positive count's probability. */
    public double scale() {
        return (1 - zero) / of.survival(0);
    }

    @Override
    public double mass(int n) {
        return n == 0 ? zero : scale() * of.mass(n);
    }

    @Override
    public double survival(int n) {
        return n < 0 ? 1 : scale() * of.survival(n);
    }

    @Override
    public Moments moments() {
        return Moments.mixed(List.of(scale(), 1 - scale()), List.of(of.moments(), new Moments(0, 0, 0)));
    }

    @Override
    public void logPgf(double re, double im, double[] result) {
        double logNone = of.logPgf(0);
        double scale = (1 - zero) / -Math.expm1(logNone);
        double constant = zero - scale * Math.exp(logNone);
        of.logPgf(re, im, result);
        if (result[0] == Double.POSITIVE_INFINITY) {
            return;
        }
        // scale · G + constant, with the larger term's size taken out so that neither overflows.
        double logScaled = Math.log(scale) + result[0];
        double logConstant = Math.log(Math.abs(constant));
        double size = Math.max(-Double.MAX_VALUE, Math.max(logScaled, logConstant));
        double modulus = Math.exp(logScaled - size);
        double x = modulus * Math.cos(result[1]) + Math.signum(constant) * Math.exp(logConstant - size);
        double y = modulus * Math.sin(result[1]);
        result[0] = size + Math.log(Math.hypot(x, y));
        result[1] = Math.atan2(y, x);
    }

    @Override
    public IntSupplier sampler(UniformRandomProvider random) {
        IntSupplier base = of.sampler(random);
        return () -> {
            if (random.nextDouble() < zero) {
                return 0;
            }
            int count = 0;
            while (count == 0) {
                count = base.getAsInt();
            }
            return count;
        };
    }
}
