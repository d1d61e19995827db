package org.ruinsheet.engine.internal.numerics;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Integrates and inverts monotone functions, which can hide no feature between two points. */
public final class Monotone {
    /** The inner nodes of the five-point Lobatto rule on [0, 1] are at one half, and this far from the ends. */
    public static final double NODE = (1 - Math.sqrt(3.0 / 7)) / 2;

    private static final int DEEPEST = 200;

    private Monotone() {}

    /**
     * The integral of (x - origin)^power · (f(x) - base) over [from, to], for f ≥ base.
     *
     * @param atFrom f at from, which the caller has at hand
     * @param tolerance the error allowed to Simpson's rule; that of the Lobatto rule returned is far smaller
     */
    public static double integral(
            Integrand integrand, double from, double to, double atFrom, double atTo, double tolerance) {
        return integrand.over(from, to, atFrom, atTo, tolerance, 0, Double.POSITIVE_INFINITY);
    }

    /** (x - origin)^power · (f(x) - base). */
    public record Integrand(DoubleUnaryOperator f, double base, double origin, int power) {
        private double over(
                double from, double to, double atFrom, double atTo, double tolerance, int depth, double gapBefore) {
            double width = to - from;
            double middle = from + width / 2;
            double atMiddle = f.applyAsDouble(middle);
            double ends = value(from, atFrom) + value(to, atTo);
            double centre = value(middle, atMiddle);
            double left = from + NODE * width;
            double right = to - NODE * width;
            double inner = value(left, f.applyAsDouble(left)) + value(right, f.applyAsDouble(right));
            double lobatto = width * (9 * ends + 49 * inner + 64 * centre) / 180;
            double gap = Math.abs(lobatto - width * (ends + 4 * centre) / 6);
            double factor = power == 0 ? 1 : Math.pow(to - origin, power);
            // Noise comes from f itself, and from the rounding of its argument. Halving does not shrink it as it does
            // an error.
            double noise = factor * (1e-14 * Math.abs(atFrom) * width + 8 * Math.abs(atFrom - atTo) * Math.ulp(to));
            boolean stalled = gap > gapBefore / 3 && gap <= factor * width * Math.min(1e-15, 1e-3 * Math.abs(atFrom));
            if (!(gap > tolerance + noise + 1e-8 * Math.abs(lobatto))
                    || stalled
                    || depth == DEEPEST
                    || middle <= from) {
                return lobatto;
            }
            return over(from, middle, atFrom, atMiddle, tolerance, depth + 1, gap)
                    + over(middle, to, atMiddle, atTo, tolerance, depth + 1, gap);
        }

        private double value(double x, double at) {
            return power == 0 ? at - base : (at - base) * Math.pow(x - origin, power);
        }
    }

    /** The least double in [from, to] at which a condition holds that stays true above it; {@code to} if none. */
    public static double first(double from, double to, DoublePredicate holds) {
        if (holds.test(from)) {
            return from;
        }
        long low = order(from);
        long high = order(to);
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            if (holds.test(Double.longBitsToDouble(middle < 0 ? middle ^ Long.MAX_VALUE : middle))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Double.longBitsToDouble(high < 0 ? high ^ Long.MAX_VALUE : high);
    }

    /** A long that sorts as the double does. */
    private static long order(double value) {
        long bits = Double.doubleToLongBits(value);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
