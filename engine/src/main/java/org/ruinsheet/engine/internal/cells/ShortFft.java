package org.ruinsheet.engine.internal.cells;

/**
 * A transform that serves only to convolve short real lines, modulo x^n + 1.
 *
 * <p>The line's second half is taken as the imaginary part of its first, a polynomial modulo x^(n/2) - i (Crandall and Fagin's
 * right-angle convolution). That modulus is split into four again and again, which needs no reordering. The library's transform
 * is as fast once compiled, but it is a dozen long methods, and a small table is finished before they are.
 */
final class ShortFft {
    /** The longest line. */
    static final int MOST = 1 << 13;

    /** For modulus k, the cosines and sines of t, t² and t³, where it is x^m - t⁴. Its quarters are numbered from 4k. */
    private static final double[] ROOTS = roots(MOST / 4);

    private ShortFft() {}

    /** Transforms in place. The length is a power of two, from 4. */
    static void forward(double[] values) {
        int half = values.length / 2;
        int moduli = 1;
        if (isOddPower(half)) {
            halve(values, half);
            moduli = 2;
        }
        for (; moduli < half; moduli *= 4) {
            int quarter = half / moduli / 4;
            for (int k = 0; k < moduli; k++) {
                for (int at = 4 * k * quarter, end = at + quarter; at < end; at++) {
                    split(values, at, quarter, 6 * (moduli + k));
                }
            }
        }
    }

    /** Undoes {@link #forward}, but for a factor of half the length. */
    static void inverse(double[] values) {
        int half = values.length / 2;
        for (int moduli = half / 4; moduli > 0; moduli /= 4) {
            int quarter = half / moduli / 4;
            for (int k = 0; k < moduli; k++) {
                for (int at = 4 * k * quarter, end = at + quarter; at < end; at++) {
                    join(values, at, quarter, 6 * (moduli + k));
                }
            }
        }
        if (isOddPower(half)) {
            unhalve(values, half);
        }
    }

    /** The product of two transforms; {@code into} may be one of them. */
    static void multiply(double[] left, double[] right, double[] into) {
        for (int re = 0, im = into.length / 2; im < into.length; re++, im++) {
            double real = left[re] * right[re] - left[im] * right[im];
            into[im] = left[re] * right[im] + left[im] * right[re];
            into[re] = real;
        }
    }

    private static boolean isOddPower(int count) {
        return Integer.numberOfTrailingZeros(count) % 2 == 1;
    }

    /** Splits the first modulus in two, by the square roots of i. */
    private static void halve(double[] v, int half) {
        double root = Math.sqrt(0.5);
        for (int low = 0, high = half / 2; high < half; low++, high++) {
            double re = root * (v[high] - v[high + half]);
            double im = root * (v[high] + v[high + half]);
            v[high] = v[low] - re;
            v[high + half] = v[low + half] - im;
            v[low] += re;
            v[low + half] += im;
        }
    }

    private static void unhalve(double[] v, int half) {
        double root = Math.sqrt(0.5);
        for (int low = 0, high = half / 2; high < half; low++, high++) {
            double re = v[low] - v[high];
            double im = v[low + half] - v[high + half];
            v[low] += v[high];
            v[low + half] += v[high + half];
            v[high] = root * (re + im);
            v[high + half] = root * (im - re);
        }
    }

    /** Four coefficients a, b, c, d become a + s·b + s²·c + s³·d at s = t, -t, it and -it. */
    private static void split(double[] v, int a, int quarter, int root) {
        int half = v.length / 2;
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double[] t = ROOTS;
        double bRe = v[b] * t[root] - v[b + half] * t[root + 1];
        double bIm = v[b] * t[root + 1] + v[b + half] * t[root];
        double cRe = v[c] * t[root + 2] - v[c + half] * t[root + 3];
        double cIm = v[c] * t[root + 3] + v[c + half] * t[root + 2];
        double dRe = v[d] * t[root + 4] - v[d + half] * t[root + 5];
        double dIm = v[d] * t[root + 5] + v[d + half] * t[root + 4];
        double aRe = v[a];
        double aIm = v[a + half];
        v[a] = aRe + cRe + (bRe + dRe);
        v[b] = aRe + cRe - (bRe + dRe);
        v[c] = aRe - cRe - (bIm - dIm);
        v[d] = aRe - cRe + (bIm - dIm);
        v[a + half] = aIm + cIm + (bIm + dIm);
        v[b + half] = aIm + cIm - (bIm + dIm);
        v[c + half] = aIm - cIm + (bRe - dRe);
        v[d + half] = aIm - cIm - (bRe - dRe);
    }

    private static void join(double[] v, int a, int quarter, int root) {
        int half = v.length / 2;
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double[] t = ROOTS;
        double oddRe = v[a] - v[b];
        double oddIm = v[a + half] - v[b + half];
        double turnedRe = v[c + half] - v[d + half];
        double turnedIm = v[d] - v[c];
        double cRe = v[a] + v[b] - (v[c] + v[d]);
        double cIm = v[a + half] + v[b + half] - (v[c + half] + v[d + half]);
        v[a] += v[b] + (v[c] + v[d]);
        v[a + half] += v[b + half] + (v[c + half] + v[d + half]);
        v[b] = (oddRe + turnedRe) * t[root] + (oddIm + turnedIm) * t[root + 1];
        v[b + half] = (oddIm + turnedIm) * t[root] - (oddRe + turnedRe) * t[root + 1];
        v[c] = cRe * t[root + 2] + cIm * t[root + 3];
        v[c + half] = cIm * t[root + 2] - cRe * t[root + 3];
        v[d] = (oddRe - turnedRe) * t[root + 4] + (oddIm - turnedIm) * t[root + 5];
        v[d + half] = (oddIm - turnedIm) * t[root + 4] - (oddRe - turnedRe) * t[root + 5];
    }

    private static double[] roots(int count) {
        // Modulus k is x^m - exp(i · angle). Its halves, 2k and 2k + 1, have the two square roots.
        double[] angles = new double[count];
        double[] roots = new double[6 * count];
        for (int k = 1; k < count; k++) {
            angles[k] = k == 1 ? Math.PI / 2 : angles[k / 2] / 2 + k % 2 * Math.PI;
            for (int power = 1; power <= 3; power++) {
                roots[6 * k + 2 * power - 2] = Math.cos(power * angles[k] / 4);
                roots[6 * k + 2 * power - 1] = Math.sin(power * angles[k] / 4);
            }
        }
        return roots;
    }
}
