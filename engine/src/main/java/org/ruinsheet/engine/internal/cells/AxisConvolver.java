package org.ruinsheet.engine.internal.cells;

import java.util.List;
import org.ruinsheet.engine.internal.numerics.Fft;

/** Convolves lines with each of a separable kernel's factors along one axis, on the cells from {@code from} to {@code to}. */
final class AxisConvolver {
    /** A line this short is applied term by term. */
    static final int SHORT = 12;

    private static final double[] NONE = {};

    private final Line[] factors;
    private final double[][] spectra;
    private final int from;
    private final int to;
    private final int length;

    /** @param length of the transforms; 0 if every line will be short */
    AxisConvolver(List<Line> factors, int from, int to, int length) {
        this.factors = factors.toArray(new Line[0]);
        this.from = from;
        this.to = to;
        this.length = length;
        spectra = new double[factors.size()][];
        for (int k = 0; k < spectra.length; k++) {
            Line factor = factors.get(k);
            spectra[k] =
                    length == 0 || factor.size() <= SHORT ? NONE : transform(factor.scaled(1 / LineFft.gain(length)));
        }
    }

    boolean reaches(Line line, int k) {
        Line factor = factors[k];
        return !line.isEmpty()
                && !factor.isEmpty()
                && line.first() + factor.first() <= to
                && line.last() + factor.last() >= from;
    }

    /** One line for each factor; empty where it is not wanted. A wanted one must reach the cells. */
    Line[] apply(Line line, boolean[] wanted) {
        Line[] result = new Line[factors.length];
        double[] spectrum = NONE;
        double[] product = NONE;
        for (int k = 0; k < result.length; k++) {
            Line factor = factors[k];
            if (!wanted[k]) {
                result[k] = Line.EMPTY;
            } else if (spectra[k].length == 0 || line.size() <= SHORT) {
                result[k] = line.convolvedDirectly(factor, from, to);
            } else {
                if (spectrum.length == 0) {
                    spectrum = transform(line);
                    product = new double[length];
                }
                Fft.multiplyPacked(spectrum, spectra[k], product);
                LineFft.inverseWithGain(product, length);
                int first = Math.max(from, line.first() + factor.first());
                double[] values = new double[Math.min(to, line.last() + factor.last()) - first + 1];
                Spectrum.unwrap(product, length, first, values, 0, values.length);
                result[k] = new Line(first, values);
            }
        }
        return result;
    }

    private double[] transform(Line line) {
        double[] circle = new double[length];
        Spectrum.wrap(line.valuesUnsafe(), 0, line.size(), line.first(), circle, length);
        LineFft.forward(circle, length);
        return circle;
    }
}
