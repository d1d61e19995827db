package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;

/** Bellman's recursion over some multiples of a step for each line. */
final class AllocationGrid {
    private final JointRuin event;
    private final double step;
    private final long[][] cells;
    private final double[][] costs;

    /** Cells are counted from each line's first, and these come to so many. */
    private final long offset;

    /** By line and count, the least cost of the lines before it with at most so many cells. */
    private final double[][] before;

    /** Each line has cells in rising order, and a ruin at each. */
    AllocationGrid(JointRuin event, double[][] ruins, double step, long[][] cells, Budget budget) {
        this.event = event;
        this.step = step;
        this.cells = cells.clone();
        offset = Arrays.stream(cells).mapToLong(own -> own[0]).sum();
        costs = Arrays.stream(ruins)
                .map(own -> Arrays.stream(own).map(event::cost).toArray())
                .toArray(double[][]::new);
        before = new double[cells.length + 1][];
        budget.charge(work(cells));
        before[0] = new double[budget.allocate(width(cells))];
        for (int k = 0; k < cells.length; k++) {
            before[k + 1] = added(before[k], k);
        }
    }

    /** Of a grid of these cells, apart from their ruin. A few cells that lie far apart still take long arrays. */
    static double work(long[][] cells) {
        return 3
                * width(cells)
                * Arrays.stream(cells).mapToDouble(own -> own.length + 30).sum();
    }

    private static double width(long[][] cells) {
        return 1
                + Arrays.stream(cells)
                        .mapToDouble(own -> (double) (own[own.length - 1] - own[0]))
                        .sum();
    }

    double amount(long count) {
        return Decimals.tidy(step * (double) count);
    }

    /** The least with at most so many cells in all. */
    double ruin(long count) {
        return event.ruin(at(before[cells.length], count - offset));
    }

    /** The fewest that stay within a ruin. */
    long cellsFor(double ruin) {
        double cost = event.cost(ruin + 1e-13);
        return offset
                + Arrays.stream(before[cells.length])
                        .filter(least -> least > cost)
                        .count();
    }

    /** Each line's cell in the best choice of at most so many. Of those that tie, the earlier lines get the least. */
    long[] best(long count) {
        long[] best = new long[cells.length];
        long left = count - offset;
        for (int k = cells.length - 1; k >= 0; k--) {
            int chosen = 0;
            for (int i = 0; i < cells[k].length && shift(k, i) <= left; i++) {
                chosen = costs[k][i] + at(before[k], left - shift(k, i)) <= at(before[k + 1], left) ? i : chosen;
            }
            best[k] = cells[k][chosen];
            left -= shift(k, chosen);
        }
        return best;
    }

    /** Each line's cells that are part of a choice of at most so many, within a ruin and with some chance of survival. */
    long[][] within(long count, double ruin) {
        double cost = Math.min(Double.MAX_VALUE, event.cost(ruin + 1e-12));
        long[][] open = new long[cells.length][];
        double[] after = before[0];
        for (int k = cells.length - 1; k >= 0; k--) {
            int line = k;
            double[] later = after;
            open[k] = IntStream.range(0, cells[k].length)
                    .filter(i -> costs[line][i] + joined(before[line], later, count - offset - shift(line, i)) <= cost)
                    .mapToLong(i -> cells[line][i])
                    .toArray();
            after = added(after, k);
        }
        return open;
    }

    private double[] added(double[] least, int line) {
        double[] next = new double[least.length];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        for (int i = 0; i < cells[line].length; i++) {
            int shift = shift(line, i);
            for (int count = shift; count < next.length; count++) {
                next[count] = Math.min(next[count], least[count - shift] + costs[line][i]);
            }
        }
        return next;
    }

    private static double joined(double[] first, double[] second, long count) {
        double least = Double.POSITIVE_INFINITY;
        for (int own = 0; own < first.length && own <= count; own++) {
            least = Math.min(least, first[own] + at(second, count - own));
        }
        return least;
    }

    private int shift(int line, int index) {
        return (int) (cells[line][index] - cells[line][0]);
    }

    private static double at(double[] least, long count) {
        return count < 0 ? Double.POSITIVE_INFINITY : least[(int) Math.min(count, least.length - 1L)];
    }
}
