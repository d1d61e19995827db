package org.ruinsheet.engine.internal.cells;

import java.util.function.ToDoubleFunction;

/** Reads a function between the nodes of a lattice, which start at zero on each axis. */
public final class Interpolation {
    /** The nodes of a polynomial. */
    private static final int NODES = 6;

    /** A kink can hide from one difference, but not also from the one before it, which counts with this share. */
    private static final double LOWER_SHARE = 0.1;

    private Interpolation() {}

    /** A value, and by how much a kink between the nodes may have falsified it. */
    public record Reading(double value, double doubt) {}

    /** Linear along each axis. */
    public static double linear(ToDoubleFunction<int[]> function, double[] position) {
        return linear(function, position, new int[position.length], 0);
    }

    /**
     * Along each axis, by the smoother of the two polynomials that end with the cell. So a kink on a node does no harm, and one
     * within the cell shows in the differences of both.
     */
    public static Reading oneSided(Grid grid, double[] position) {
        return oneSided(grid, position, 0, 0);
    }

    private static double linear(ToDoubleFunction<int[]> function, double[] position, int[] node, int axis) {
        if (axis == node.length) {
            return function.applyAsDouble(node);
        }
        node[axis] = (int) position[axis];
        double share = position[axis] - node[axis];
        double low = linear(function, position, node, axis + 1);
        node[axis]++;
        return share == 0 ? low : low + share * (linear(function, position, node, axis + 1) - low);
    }

    private static Reading oneSided(Grid grid, double[] position, int axis, int index) {
        if (axis == position.length) {
            return new Reading(grid.valuesUnsafe()[index], 0);
        }
        int cell = (int) position[axis];
        int start = index * grid.box().size(axis);
        if (position[axis] == cell) {
            return oneSided(grid, position, axis + 1, start + cell);
        }
        Reading best = new Reading(0, Double.POSITIVE_INFINITY);
        for (int step = -1; step <= 1; step += 2) {
            int first = step > 0 ? cell : cell + 1;
            int last = first + step * (NODES - 1);
            if (last >= 0 && last <= grid.box().last(axis)) {
                Reading[] nodes = new Reading[NODES];
                for (int k = 0; k < NODES; k++) {
                    nodes[k] = oneSided(grid, position, axis + 1, start + first + step * k);
                }
                Reading reading = newton(nodes, Math.abs(position[axis] - first));
                best = reading.doubt < best.doubt ? reading : best;
            }
        }
        return best;
    }

    /** Newton's forward formula. */
    private static Reading newton(Reading[] nodes, double x) {
        double[] differences = new double[NODES];
        double doubt = 0;
        for (int k = 0; k < NODES; k++) {
            differences[k] = nodes[k].value;
            double weight = 1;
            for (int other = 0; other < NODES; other++) {
                weight *= other == k ? 1 : (x - other) / (k - other);
            }
            doubt += Math.abs(weight) * nodes[k].doubt;
        }
        double value = differences[0];
        double factor = 1;
        for (int order = 1; order < NODES; order++) {
            for (int k = NODES - 1; k >= order; k--) {
                differences[k] -= differences[k - 1];
            }
            factor *= (x - order + 1) / order;
            value += factor * differences[order];
        }
        return new Reading(
                value,
                doubt + Math.max(Math.abs(differences[NODES - 1]), LOWER_SHARE * Math.abs(differences[NODES - 2])));
    }
}
