package org.ruinsheet.engine.internal.numerics;

import java.util.List;

/** Small operations on arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    public static double[] array(List<Double> values) {
        double[] result = new double[values.size()];
        for (int i = 0; i < result.length; i++) {
            result[i] = values.get(i);
        }
        return result;
    }

    public static List<Double> list(double... values) {
        Double[] boxed = new Double[values.length];
        for (int i = 0; i < boxed.length; i++) {
            boxed[i] = values[i];
        }
        return List.of(boxed);
    }

    /** Row by row, since the JVM makes an array of arrays on a slow path. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int row = 0; row < rows; row++) {
            matrix[row] = new double[columns];
        }
        return matrix;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double[] scaled(double[] values, double factor) {
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = factor * values[i];
        }
        return result;
    }

    /** Scaled to sum to 1. */
    public static double[] normalised(List<Double> weights) {
        double[] values = array(weights);
        return scaled(values, 1 / sum(values));
    }

    /** Adds factor · from[start ...] to to[at ...]. */
    public static void addScaled(double[] to, int at, double factor, double[] from, int start, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] += factor * from[start + i];
        }
    }

    /** Adds factor · from to an array of the same length; without offsets, the compiler uses vector instructions. */
    public static void addScaled(double[] to, double factor, double[] from) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * from[i];
        }
    }

    /** Multiplies one complex row by another, in place. */
    public static void multiplyComplex(double[] re, double[] im, double[] byRe, double[] byIm) {
        for (int j = 0; j < re.length; j++) {
            double x = re[j];
            double y = im[j];
            double u = byRe[j];
            double v = byIm[j];
            re[j] = x * u - y * v;
            im[j] = x * v + y * u;
        }
    }

    public static double dot(double[] left, int at, double[] right, int start, int count) {
        // Four sums, since the compiler may not reorder one.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            a += left[at + i] * right[start + i];
            b += left[at + i + 1] * right[start + i + 1];
            c += left[at + i + 2] * right[start + i + 2];
            d += left[at + i + 3] * right[start + i + 3];
        }
        for (; i < count; i++) {
            a += left[at + i] * right[start + i];
        }
        return a + b + c + d;
    }

    /** The weights that interpolate at {@code x} through the nodes 0, 1, ..., count - 1. */
    public static double[] lagrange(int count, double x) {
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = 1;
            for (int j = 0; j < count; j++) {
                weights[i] *= j == i ? 1 : (x - j) / (i - j);
            }
        }
        return weights;
    }
}
