package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import org.ruinsheet.engine.internal.cells.Spectrum;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** A transform with its real and imaginary parts in arrays of their own, whose loops the compiler turns into vector steps. */
final class Waves {
    final double[][] re;
    final double[][] im;

    Waves(int rows, int columns) {
        re = Vectors.zeros(rows, columns);
        im = Vectors.zeros(rows, columns);
    }

    static Waves of(Spectrum spectrum) {
        Waves waves = new Waves(spectrum.rowCount(), spectrum.rowUnsafe(0).length / 2);
        for (int r = 0; r < waves.re.length; r++) {
            double[] row = spectrum.rowUnsafe(r);
            for (int k = 0; k < waves.re[r].length; k++) {
                waves.re[r][k] = row[2 * k];
                waves.im[r][k] = row[2 * k + 1];
            }
        }
        return waves;
    }

    void addTo(Spectrum spectrum) {
        for (int r = 0; r < re.length; r++) {
            double[] row = spectrum.rowUnsafe(r);
            for (int k = 0; k < re[r].length; k++) {
                row[2 * k] += re[r][k];
                row[2 * k + 1] += im[r][k];
            }
        }
    }

    /** exp(factor · (this - 1)): for a claim's transform, that of a compound Poisson total. */
    Waves compounded(double factor) {
        Waves total = new Waves(re.length, re[0].length);
        for (int r = 0; r < re.length; r++) {
            for (int k = 0; k < re[r].length; k++) {
                double log = factor * (re[r][k] - 1);
                double size = log < -300 ? 0 : Math.exp(log);
                total.re[r][k] = size * Math.cos(factor * im[r][k]);
                total.im[r][k] = size * Math.sin(factor * im[r][k]);
            }
        }
        return total;
    }

    void multiply(Waves other) {
        for (int r = 0; r < re.length; r++) {
            Vectors.multiplyComplex(re[r], im[r], other.re[r], other.im[r]);
        }
    }

    /** Scales the waves, and clears those so faint that arithmetic on them would soon be slow. */
    void scale(double factor) {
        for (double[][] part : List.of(re, im)) {
            for (double[] row : part) {
                for (int k = 0; k < row.length; k++) {
                    row[k] = factor * row[k] + 1e-100 - 1e-100;
                }
            }
        }
    }

    static void add(double[] to, double factor, double[] from) {
        for (int k = 0; k < to.length; k++) {
            to[k] += factor * from[k];
        }
    }

    /** Adds a · x + b · y. */
    static void add(double[] to, double a, double[] x, double b, double[] y) {
        for (int k = 0; k < to.length; k++) {
            to[k] += a * x[k] + b * y[k];
        }
    }

    /** Adds a · x · u + b · y · v. */
    static void addProducts(double[] to, double a, double[] x, double[] u, double b, double[] y, double[] v) {
        for (int k = 0; k < to.length; k++) {
            to[k] += a * x[k] * u[k] + b * y[k] * v[k];
        }
    }
}
