package org.ruinsheet.engine.law;

import java.util.List;

/**
 * The first three cumulants. One that does not exist is positive infinity.
 *
 * @param third the third central moment
 */
public record Moments(double mean, double variance, double third) {
    public Moments {
        variance =
                Double.isFinite(mean) && Double.isFinite(variance) ? Math.max(0, variance) : Double.POSITIVE_INFINITY;
        third = Double.isFinite(variance) && Double.isFinite(third) ? third : Double.POSITIVE_INFINITY;
    }

    /** From E[X], E[X²] and E[X³]. */
    public static Moments ofRaw(double first, double second, double third) {
        return new Moments(first, second - first * first, third - 3 * first * second + 2 * first * first * first);
    }

    /** The moments of a mixture, whose weights sum to 1. */
    public static Moments mixed(List<Double> weights, List<Moments> parts) {
        double mean = 0;
        for (int i = 0; i < parts.size(); i++) {
            mean += weights.get(i) == 0 ? 0 : weights.get(i) * parts.get(i).mean;
        }
        double variance = 0;
        double third = 0;
        for (int i = 0; i < parts.size(); i++) {
            if (weights.get(i) != 0) {
                Moments part = parts.get(i);
                double gap = part.mean - mean;
                variance += weights.get(i) * (part.variance + gap * gap);
                third += weights.get(i) * (part.third + 3 * gap * part.variance + gap * gap * gap);
            }
        }
        return new Moments(mean, variance, third);
    }

    /** The moments of a sum of claims like this one, whose number has the moments {@code count}. */
    public Moments compounded(Moments count) {
        if (count.mean == 0) {
            return count;
        }
        return new Moments(
                count.mean * mean,
                count.mean * variance + count.variance * mean * mean,
                count.mean * third + 3 * count.variance * mean * variance + count.third * mean * mean * mean);
    }

    /** The moments of scale · X + shift. */
    public Moments mapped(double scale, double shift) {
        return new Moments(scale * mean + shift, scale * scale * variance, scale * scale * scale * third);
    }

    public double standardDeviation() {
        return Math.sqrt(variance);
    }

    /** Infinite where the third moment is, and NaN for a constant. */
    public double skewness() {
        return Double.isInfinite(third) ? third : third / variance / Math.sqrt(variance);
    }
}
