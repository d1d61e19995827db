package org.ruinsheet.engine.internal.cells;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** A function on one axis: zero outside a run of cells. */
public final class Line {
    public static final Line EMPTY = new Line(0, new double[0]);

    private final int first;
    private final double[] values;

    /** Keeps the array, which the caller must leave alone. */
    public Line(int first, double[] values) {
        this.first = first;
        this.values = values;
    }

    public static Line point(int cell, double value) {
        return new Line(cell, new double[] {value});
    }

    public static Line of(int first, int last, IntToDoubleFunction value) {
        double[] values = new double[Math.max(0, last - first + 1)];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(first + i);
        }
        return new Line(first, values);
    }

    public int first() {
        return first;
    }

    public int last() {
        return first + values.length - 1;
    }

    public int size() {
        return values.length;
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    /** The array itself, which must not be changed. */
    public double[] valuesUnsafe() {
        return values;
    }

    public double at(int cell) {
        return cell < first || cell > last() ? 0 : values[cell - first];
    }

    /** With all the mass below a cell moved up to it. */
    public Line foldedAt(int edge) {
        if (isEmpty() || first >= edge) {
            return this;
        }
        Line kept = cropped(edge + 1, last());
        double[] folded = new double[kept.size() + 1];
        folded[0] = cropped(first, edge).total();
        System.arraycopy(kept.values, 0, folded, 1, kept.size());
        return new Line(edge, folded);
    }

    public double total() {
        return Vectors.sum(values);
    }

    /** The sum of cell · value. */
    public double moment() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += (first + i) * values[i];
        }
        return sum;
    }

    public Line scaled(double factor) {
        return factor == 1 ? this : new Line(first, Vectors.scaled(values, factor));
    }

    public Line shifted(int cells) {
        return new Line(first + cells, values);
    }

    public Line reflected() {
        double[] reversed = new double[values.length];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = values[values.length - 1 - i];
        }
        return new Line(-last(), reversed);
    }

    public Line cropped(int from, int to) {
        int start = Math.max(from, first);
        int end = Math.min(to, last());
        if (start > end) {
            return EMPTY;
        }
        return end - start + 1 == values.length
                ? this
                : new Line(start, Arrays.copyOfRange(values, start - first, end - first + 1));
    }

    /** Without the zeros at its ends. */
    public Line trimmed() {
        int from = first;
        int to = last();
        while (from <= to && at(from) == 0) {
            from++;
        }
        while (to > from && at(to) == 0) {
            to--;
        }
        return cropped(from, to);
    }

    public Line plus(Line other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        int start = Math.min(first, other.first);
        double[] sum = new double[Math.max(last(), other.last()) - start + 1];
        System.arraycopy(values, 0, sum, first - start, values.length);
        Vectors.addScaled(sum, other.first - start, 1, other.values, 0, other.size());
        return new Line(start, sum);
    }

    public double dot(Line other) {
        int from = Math.max(first, other.first);
        return Vectors.dot(
                values, from - first, other.values, from - other.first, Math.min(last(), other.last()) - from + 1);
    }

    /** The convolution on the cells from {@code from} to {@code to}, term by term: slow, but with no FFT noise. */
    public Line convolvedDirectly(Line other, int from, int to) {
        if (size() < other.size()) {
            return other.convolvedDirectly(this, from, to);
        }
        int start = Math.max(from, first + other.first);
        int end = Math.min(to, last() + other.last());
        if (other.isEmpty() || start > end) {
            return EMPTY;
        }
        if (other.size() == 1) {
            return shifted(other.first).cropped(from, to).scaled(other.values[0]);
        }
        double[] sum = new double[end - start + 1];
        for (int cell = other.first; cell <= other.last(); cell++) {
            int lowest = Math.max(start, first + cell);
            if (other.at(cell) != 0) {
                Vectors.addScaled(
                        sum,
                        lowest - start,
                        other.at(cell),
                        values,
                        lowest - cell - first,
                        Math.min(end, last() + cell) - lowest + 1);
            }
        }
        return new Line(start, sum);
    }
}
