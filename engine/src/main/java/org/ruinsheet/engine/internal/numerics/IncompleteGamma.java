package org.ruinsheet.engine.internal.numerics;

import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The upper incomplete gamma function. A lattice asks for it at every cell, and for ordinary shapes two plain loops give the
 * library's digits in a fraction of its time. Formulas 8.7.1 and 8.9.2 of the NIST Digital Library of Mathematical Functions.
 */
public final class IncompleteGamma {
    private record Complete(double shape, double value) {}

    /** Γ(a) for the latest shape, which every cell of a lattice shares. */
    private static volatile Complete latest = new Complete(1, 1);

    private IncompleteGamma() {}

    /** Q(a, y) = Γ(a, y) / Γ(a), for y above 0. */
    public static double upper(double a, double y) {
        if (a < 0.5 || a > 20 || !(y < 600)) {
            return RegularizedGamma.Q.value(a, y);
        }
        if (a == Math.rint(a)) {
            return erlang((int) a, y);
        }
        double front = Math.pow(y, a) * Math.exp(-y) / complete(a);
        // Up to here Q is above 0.08, so the subtraction loses about one digit.
        return y < a + 1 ? 1 - front * series(a, y) : front / fraction(a, y, (int) (10 + a + 100 / y));
    }

    /** y^a · exp(-y) / Γ(a, y), by the even part of Legendre's continued fraction, cut off at a depth. */
    public static double fraction(double a, double y, int depth) {
        double rest = 0;
        for (int k = depth; k > 0; k--) {
            rest = k * (k - a) / (y + 2 * k + 1 - a - rest);
        }
        return y + 1 - a - rest;
    }

    /** Formula 8.4.10. */
    private static double erlang(int phases, double y) {
        double sum = 1;
        for (int k = phases - 1; k > 0; k--) {
            sum = 1 + sum * y / k;
        }
        return sum * Math.exp(-y);
    }

    private static double complete(double a) {
        Complete known = latest;
        if (known.shape != a) {
            known = new Complete(a, Gamma.value(a));
            latest = known;
        }
        return known.value;
    }

    /** γ(a, y) / (y^a · exp(-y)). */
    private static double series(double a, double y) {
        double term = 1 / a;
        double sum = term;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= y / (a + k);
            sum += term;
        }
        return sum;
    }
}
