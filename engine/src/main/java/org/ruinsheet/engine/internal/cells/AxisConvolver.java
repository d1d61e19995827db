package org.ruinsheet.engine.internal.cells;

import java.util.Arrays;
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
            spectra[k] = length == 0 || factor.size() <= SHORT
                    ? NONE
                    : transform(factor.scaled(isShort() ? 2.0 / length : 1));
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
        int last = wanted.length - 1;
        while (last > 0 && !(wanted[last] && spectra[last].length > 0)) {
            last--;
        }
        for (int k = 0; k < result.length; k++) {
            Line factor = factors[k];
            if (!wanted[k]) {
                result[k] = Line.EMPTY;
            } else if (spectra[k].length == 0 || line.size() <= SHORT) {
                result[k] = line.convolvedDirectly(factor, from, to);
            } else {
                spectrum = spectrum.length == 0 ? transform(line) : spectrum;
                double[] product = k == last ? spectrum : new double[length];
                convolve(spectrum, spectra[k], product);
                int origin = line.first() + factor.first();
                result[k] = new Line(origin, product).cropped(from, Math.min(to, line.last() + factor.last()));
            }
        }
        return result;
    }

    /** With the line's first cell at the origin. Cells beyond the length reach none that is wanted. */
    private double[] transform(Line line) {
        double[] values = Arrays.copyOf(line.valuesUnsafe(), length);
        if (isShort()) {
            ShortFft.forward(values);
        } else {
            LineFft.forward(values, length);
        }
        return values;
    }

    private void convolve(double[] left, double[] right, double[] into) {
        if (isShort()) {
            ShortFft.multiply(left, right, into);
            ShortFft.inverse(into);
        } else {
            Fft.multiplyPacked(left, right, into);
            LineFft.inverse(into, length);
        }
    }

    private boolean isShort() {
        return length <= ShortFft.MOST;
    }
}
