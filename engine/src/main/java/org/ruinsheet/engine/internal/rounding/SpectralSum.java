package org.ruinsheet.engine.internal.rounding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.LineFft;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.cells.Spectrum;
import org.ruinsheet.engine.internal.numerics.Fft;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.law.CountLaw;

/**
 * A compound law by FFT: the count's generating function, applied to the claim's transform.
 *
 * <p>Claims may be on a finer lattice than the total: the total is then rounded once, keeping its mean,
 * and only the frequencies at which its transform is not negligible are visited. So the cost does not grow with the count.
 */
final class SpectralSum {
    /** A transform below exp(-this) is left at zero. */
    private static final double FAINT = 42;

    private final CountLaw count;
    private final Cells claim;
    private final int[] fineness;
    private final Budget budget;
    private final int[] shape;
    /** The tilt per cell of the total. */
    private final double[] tilts;

    private final Box window;

    SpectralSum(CountLaw count, Cells claim, Box within, int[] fineness, Budget budget) {
        this(count, claim, Wrapping.of(count, claim, within, fineness, budget), fineness, budget);
    }

    /** For a claim on the total's own lattice. */
    SpectralSum(CountLaw count, Grid claim, Wrapping wrapping, Budget budget) {
        this(
                count,
                claim,
                wrapping,
                IntStream.range(0, claim.axes()).map(axis -> 1).toArray(),
                budget);
    }

    private SpectralSum(CountLaw count, Cells claim, Wrapping wrapping, int[] fineness, Budget budget) {
        this.count = count;
        this.claim = claim;
        this.fineness = fineness;
        this.budget = budget;
        shape = wrapping.shape;
        tilts = wrapping.tilts;
        window = wrapping.window;
    }

    Cells total() {
        if (window.isEmpty()) {
            return Separable.empty(shape.length);
        }
        Cells tilted = claim;
        for (int axis = 0; axis < shape.length; axis++) {
            double rate = tilts[axis] / fineness[axis];
            if (rate > 0) {
                tilted = tilted.mapped(
                        axis,
                        claim.box().first(axis),
                        claim.box().last(axis),
                        line -> Line.of(line.first(), line.last(), cell -> line.at(cell) * Math.exp(-rate * cell)),
                        budget);
            }
        }
        // The transform is divided by its value at zero, which can be far too small for a double.
        double logMass = count.logPgf(Math.max(0, tilted.total()));
        if (logMass == Double.NEGATIVE_INFINITY) {
            return Separable.empty(shape.length);
        }
        Spectrum spectrum =
                tilted instanceof Separable terms ? ofTerms(terms, logMass) : ofGrid((Grid) tilted, logMass);
        List<IntToDoubleFunction> untilt = new ArrayList<>();
        double logScale = logMass;
        for (int axis = 0; axis < shape.length; axis++) {
            double rate = tilts[axis];
            int first = window.first(axis);
            logScale += rate * first;
            double scale = axis == shape.length - 1 ? logScale : 0;
            untilt.add(cell -> Math.exp(scale + rate * (cell - first)));
        }
        Grid total = spectrum.inverse(window).weighted(window, untilt);
        return shape.length == 1 ? Separable.of(total.marginal(0)) : total;
    }

    private Spectrum ofGrid(Grid grid, double logMass) {
        if (Arrays.stream(fineness).anyMatch(ratio -> ratio > 1)) {
            throw new IllegalArgumentException("Only a separable claim can be finer than its total");
        }
        Spectrum spectrum = Spectrum.of(grid, shape, budget);
        double effort = 20.0 * spectrum.rowCount() * shape[shape.length - 1];
        budget.charge(effort);
        Parallel.forEach(spectrum.rowCount(), effort, k -> generate(spectrum.rowUnsafe(k), logMass));
        return spectrum;
    }

    /** Applies the generating function to complex values, in place. */
    private void generate(double[] values, double logMass) {
        double[] log = new double[2];
        for (int i = 0; i < values.length; i += 2) {
            count.logPgf(values[i], values[i + 1], log);
            double modulus = log[0] - logMass < -FAINT ? 0 : Math.exp(log[0] - logMass);
            values[i] = modulus == 0 ? 0 : modulus * Math.cos(log[1]);
            values[i + 1] = modulus == 0 ? 0 : modulus * Math.sin(log[1]);
        }
    }

    private Spectrum ofTerms(Separable terms, double logMass) {
        int last = shape.length - 1;
        List<Frequencies> axes = IntStream.rangeClosed(0, last)
                .mapToObj(axis -> new Frequencies(terms, axis, logMass))
                .toList();
        Frequencies along = axes.get(last);
        Box others = Box.of(shape.length, axis -> 0, axis -> axis == last ? 0 : axes.get(axis).active.length - 1);
        double effort = others.volume() * along.active.length * (40.0 + 2 * terms.rank());
        budget.charge(effort);
        Spectrum spectrum = new Spectrum(shape, budget);
        // Several fine rows fold onto one coarse row; one task takes them all, so that the sum has a fixed order.
        // Each is listed as one number, its coarse row first, since a narrow lattice can have millions.
        long[] byRow = new long[budget.allocate(others.volume())];
        for (int k = 0; k < byRow.length; k++) {
            int[] frequencies = others.rowStart(k);
            for (int axis = 0; axis < last; axis++) {
                frequencies[axis] = axes.get(axis).active[frequencies[axis]];
            }
            byRow[k] = (long) spectrum.rowOf(frequencies) << Integer.SIZE | k;
        }
        Arrays.sort(byRow);
        Parallel.forEach(byRow.length, effort, first -> {
            long row = byRow[first] >> Integer.SIZE;
            if (first == 0 || byRow[first - 1] >> Integer.SIZE != row) {
                for (int k = first; k < byRow.length && byRow[k] >> Integer.SIZE == row; k++) {
                    addRow(axes, others.rowStart((int) byRow[k]), logMass, spectrum.rowUnsafe((int) row));
                }
            }
        });
        return spectrum;
    }

    private void addRow(List<Frequencies> axes, int[] picks, double logMass, double[] row) {
        int last = shape.length - 1;
        Frequencies along = axes.get(last);
        double[] values = new double[2 * along.active.length];
        for (int term = 0; term < along.factors.size(); term++) {
            double[] weight = {1, 0};
            for (int axis = 0; axis < last; axis++) {
                multiply(weight, 0, axes.get(axis).factors.get(term), 2 * picks[axis]);
            }
            double[] factor = along.factors.get(term);
            for (int i = 0; i < values.length; i += 2) {
                values[i] += weight[0] * factor[i] - weight[1] * factor[i + 1];
                values[i + 1] += weight[0] * factor[i + 1] + weight[1] * factor[i];
            }
        }
        generate(values, logMass);
        double[] rounding = {1, 0};
        for (int axis = 0; axis < last; axis++) {
            multiply(rounding, 0, axes.get(axis).rounding, 2 * picks[axis]);
        }
        for (int i = 0; i < along.active.length; i++) {
            multiply(values, 2 * i, rounding, 0);
            multiply(values, 2 * i, along.rounding, 2 * i);
            int folded = along.active[i] % shape[last];
            row[2 * folded] += values[2 * i];
            row[2 * folded + 1] += values[2 * i + 1];
        }
    }

    private static void multiply(double[] into, int at, double[] by, int from) {
        double re = into[at] * by[from] - into[at + 1] * by[from + 1];
        into[at + 1] = into[at] * by[from + 1] + into[at + 1] * by[from];
        into[at] = re;
    }

    /** The fine frequencies of one axis that matter, and the transforms there. */
    private final class Frequencies {
        final int[] active;
        final List<double[]> factors = new ArrayList<>();
        /** The transfer function of rounding the total to the coarse lattice. */
        final double[] rounding;

        Frequencies(Separable terms, int axis, double logMass) {
            int ratio = fineness[axis];
            int length = budget.allocate((double) shape[axis] * ratio);
            budget.charge((terms.rank() + 2) * (Fft.effort(length) + 10.0 * length));
            // The earlier axes' factors are still held.
            budget.hold(((3.0 + 2 * axis) * terms.rank() + 5) * length);
            List<double[]> spectra = new ArrayList<>();
            // |G(φ)| ≤ G(|φ|), and |φ| is at most the sum of the terms' moduli, whatever the other axes' frequencies.
            double[] bounds = new double[length / 2 + 1];
            for (List<Line> term : terms.terms()) {
                double[] spectrum = transform(term.get(axis), length);
                double others = 1;
                for (int other = 0; other < term.size(); other++) {
                    others *= other == axis
                            ? 1
                            : Arrays.stream(term.get(other).valuesUnsafe())
                                    .map(Math::abs)
                                    .sum();
                }
                for (int k = 0; k < bounds.length; k++) {
                    bounds[k] += others
                            * Math.sqrt(spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
                }
                spectra.add(spectrum);
            }
            active = active(
                    bounds,
                    shape[axis],
                    axis == shape.length - 1,
                    Monotone.first(0, 1, z -> count.logPgf(z) - logMass >= -FAINT));
            spectra.forEach(spectrum -> factors.add(picked(spectrum, length)));
            rounding = hat(tilts[axis], shape[axis], ratio, length);
        }

        /** The last axis needs only the frequencies that fold into the lower half of its period. */
        private static int[] active(double[] bounds, int period, boolean halved, double least) {
            int length = 2 * (bounds.length - 1);
            int[] found = new int[length];
            int count = 0;
            for (int k = 0; k < length; k++) {
                if (bounds[Math.min(k, length - k)] >= least && (!halved || k % period <= period / 2)) {
                    found[count++] = k;
                }
            }
            return Arrays.copyOf(found, count);
        }

        /** (sinh(s/2) / (ratio · sinh(s/2/ratio)))² at s = tilt + i·frequency: the hat function on the fine lattice. */
        private double[] hat(double tilt, int period, int ratio, int length) {
            DoubleFunction<Complex> coarse = sinh(tilt / 2);
            DoubleFunction<Complex> fine = sinh(tilt / 2 / ratio);
            double[] values = new double[2 * active.length];
            for (int i = 0; i < active.length; i++) {
                double half = Math.PI * (active[i] <= length / 2 ? active[i] : active[i] - length) / period;
                Complex root = ratio == 1 || (tilt == 0 && half == 0)
                        ? Complex.ONE
                        : coarse.apply(half).divide(fine.apply(half / ratio).multiply(ratio));
                Complex square = root.multiply(root);
                values[2 * i] = square.getReal();
                values[2 * i + 1] = square.getImaginary();
            }
            return values;
        }

        /** By the imaginary part. The functions of the real part are most of the cost, and so are taken once. */
        private static DoubleFunction<Complex> sinh(double real) {
            double sinh = Math.sinh(real);
            double cosh = Math.cosh(real);
            return imaginary -> new Complex(sinh * Math.cos(imaginary), cosh * Math.sin(imaginary));
        }

        private double[] transform(Line line, int length) {
            double[] circle = new double[length + 2];
            Spectrum.wrap(line.valuesUnsafe(), 0, line.size(), line.first(), circle, length);
            LineFft.forward(circle, length);
            circle[length] = circle[1];
            circle[1] = 0;
            return circle;
        }

        private double[] picked(double[] spectrum, int length) {
            double[] values = new double[2 * active.length];
            for (int i = 0; i < active.length; i++) {
                int k = Math.min(active[i], length - active[i]);
                values[2 * i] = spectrum[2 * k];
                values[2 * i + 1] = k == active[i] ? spectrum[2 * k + 1] : -spectrum[2 * k + 1];
            }
            return values;
        }
    }
}
