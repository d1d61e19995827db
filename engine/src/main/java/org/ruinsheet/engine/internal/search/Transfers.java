package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** Improves a split of a total on a solver's own values, by moving amounts from one set of reserves to another. */
final class Transfers {
    static final double FINEST = 2e-3;

    private Transfers() {}

    /** A start that favours no reserve. */
    static double[] even(double total, int reserves) {
        double[] even = new double[reserves];
        Arrays.fill(even, total / reserves);
        return even;
    }

    /**
     * @param objective the values of several splits, which are solved together
     * @param first the share of two reserves' sum that is moved between them at first
     * @param finest the least such share
     * @param effort no move is tried after this work
     */
    static double[] improved(
            double[] start,
            Function<List<double[]>, double[]> objective,
            double first,
            double finest,
            double effort,
            Budget budget) {
        double[] best = start;
        double end = budget.spent() + effort;
        for (double share = first; share >= finest && budget.spent() < end; ) {
            List<double[]> splits = neighbours(best, share);
            double[] values = objective.apply(splits);
            int least = IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] < values[a] ? b : a);
            boolean better = values[least] < values[0] - 1e-5 * Math.abs(values[0]);
            best = better ? splits.get(least) : best;
            share /= better ? 1 : 3;
        }
        return best;
    }

    /** The split itself; moves between each two; and moves between each one and all the others, in their proportions. */
    private static List<double[]> neighbours(double[] split, double share) {
        List<double[]> splits = new ArrayList<>(List.of(split));
        double total = Vectors.sum(split);
        for (int from = 0; from < split.length; from++) {
            for (int to = 0; to < split.length; to++) {
                if (to != from && split[from] > 0) {
                    double[] moved = split.clone();
                    double amount = Math.min(split[from], share * (split[from] + split[to]));
                    moved[from] -= amount;
                    moved[to] += amount;
                    splits.add(moved);
                }
            }
            for (int side = -1; side <= 1 && split.length > 2 && split[from] < total; side += 2) {
                double own = Math.max(0, Math.min(total, split[from] + side * share * total / split.length));
                double[] moved = Vectors.scaled(split, (total - own) / (total - split[from]));
                moved[from] = own;
                splits.add(moved);
            }
        }
        return splits;
    }

    /** Of reserves that stored paths have placed nearly right, by their ruin. */
    static double[] improved(double[] start, RuinSurface surface) {
        return improved(start, surface::ruins, 0.02, FINEST, 1e9, surface.budget());
    }
}
