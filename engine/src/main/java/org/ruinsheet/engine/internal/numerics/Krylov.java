package org.ruinsheet.engine.internal.numerics;

import java.util.Random;
import java.util.function.BiConsumer;

/** Solves a large linear system that is known only by its products: BiCGSTAB (van der Vorst, 1992). */
public final class Krylov {
    private static final int MOST_RESTARTS = 30;

    private final BiConsumer<double[], double[]> product;
    private final double[] right;
    private final double[] solution;
    private final double[] residual;

    /** @param product writes the matrix times its first argument into its second */
    public Krylov(BiConsumer<double[], double[]> product, double[] right) {
        this.product = product;
        this.right = right;
        solution = new double[right.length];
        residual = right.clone();
    }

    public double[] solutionUnsafe() {
        return solution;
    }

    /**
     * Iterates until no entry of the residual exceeds {@code target}, or until rounding stops all progress.
     *
     * @return the largest entry of the true residual
     */
    public double solve(double target) {
        double size = largest(residual);
        // The updated residual drifts from the true one, so each run is checked and the next starts afresh.
        for (int run = 0, stalls = 0; run < MOST_RESTARTS && stalls < 3 && size > target; run++) {
            iterate(Math.max(target / 2, 1e-9 * size));
            product.accept(solution, residual);
            for (int i = 0; i < residual.length; i++) {
                residual[i] = right[i] - residual[i];
            }
            stalls += largest(residual) < size / 2 ? 0 : 1;
            size = largest(residual);
        }
        return size;
    }

    private void iterate(double target) {
        int length = residual.length;
        // A shadow that is spread out cannot lose touch with a residual that the matrix carries along.
        double[] shadow = new Random(1).doubles(length).toArray();
        double[] direction = residual.clone();
        double[] image = new double[length];
        double[] second = new double[length];
        double rho = dot(shadow, residual);
        while (true) {
            product.accept(direction, image);
            double alpha = rho / dot(shadow, image);
            if (!Double.isFinite(alpha)) {
                return;
            }
            Vectors.addScaled(solution, alpha, direction);
            Vectors.addScaled(residual, -alpha, image);
            product.accept(residual, second);
            double omega = dot(second, residual) / dot(second, second);
            if (!Double.isFinite(omega)) {
                return;
            }
            Vectors.addScaled(solution, omega, residual);
            Vectors.addScaled(residual, -omega, second);
            double next = dot(shadow, residual);
            double beta = next / rho * alpha / omega;
            if (largest(residual) <= target || !Double.isFinite(beta)) {
                return;
            }
            for (int i = 0; i < length; i++) {
                direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
            }
            rho = next;
        }
    }

    /** The largest absolute value; NaN if there is one. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private static double dot(double[] left, double[] other) {
        return Vectors.dot(left, 0, other, 0, left.length);
    }
}
