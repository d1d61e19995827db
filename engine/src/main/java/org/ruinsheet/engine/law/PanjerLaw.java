package org.ruinsheet.engine.law;

/** A count of Panjer's class: P(N = n) = (a + b / n) · P(N = n - 1). */
public sealed interface PanjerLaw extends CountLaw permits Poisson, NegativeBinomial, Binomial, Geometric {
    double mean();

    /**
     * The k in variance = mean + k · mean²: zero for Poisson, 1 / size for negative binomial and -1 / size for
     * binomial counts. In all three, E[z^N] = (1 - k · mean · (z - 1))^(-1 / k).
     */
    double contagion();

    @Override
    default Moments moments() {
        double excess = contagion() * mean();
        double variance = mean() * (1 + excess);
        return new Moments(mean(), variance, variance * (1 + 2 * excess));
    }

    @Override
    default void logPgf(double re, double im, double[] result) {
        double k = contagion();
        if (k == 0) {
            result[0] = mean() * (re - 1);
            result[1] = mean() * im;
            return;
        }
        double x = -k * mean() * (re - 1);
        double y = -k * mean() * im;
        double logModulus = x > -0.5 ? Math.log1p(x * (2 + x) + y * y) / 2 : Math.log(Math.hypot(1 + x, y));
        result[0] = k > 0 && x <= -1 ? Double.POSITIVE_INFINITY : -logModulus / k;
        result[1] = y == 0 && x > -1 ? 0 : -Math.atan2(y, 1 + x) / k;
    }
}
