package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Focus;

/**
 * The reserves of independent lines. Their costs add up, so dynamic programming finds the best on a grid. With one
 * more cell for each line it bounds all reserves, and the cells that may still win are cut into ten.
 *
 * @param accuracy that of one line's ruin, as a part of the joint one
 */
record Allocation(int lines, JointRuin event, Ruin ruin, Accuracy accuracy, Budget budget) {
    /** The share of a round's gap by which all lines together may be misread in the next, whose grid is ten times as fine. */
    private static final double SHARE_OF_GAP = 0.01;

    /** That of one line, at some reserves. */
    interface Ruin {
        List<Reading> of(int line, Focus focus, double[] reserves);
    }

    /** The cells and the ruin that the best choice on a grid stays within, its value, and one that no choice in the grid's cells beats. */
    private record Round(long cells, double ruin, double value, double bound) {}

    /** The split of a total with the least ruin. */
    Optimum safest(double total, DoubleUnaryOperator allowed) {
        Optimum best = refined(total, 1e-3, allowed, (upper, lower) -> {
            long cells = (long) Math.floor(Decimals.position(total, upper.amount(1), total));
            return new Round(cells, upper.ruin(cells), upper.ruin(cells), lower.ruin(cells + lines));
        });
        // Where ruin is sure, the grid may hold no split at all.
        double[] others = best.value() < 1 ? Arrays.copyOf(best.point(), lines - 1) : new double[lines - 1];
        return new Optimum(PathSearch.withRest(total, others), best.value(), best.bound());
    }

    /** The reserves of least total that meet a target, as some of the total {@code enough} do with room to spare. */
    Optimum cheapest(double target, double enough, DoubleUnaryOperator allowed) {
        return refined(enough, 0.1 * target, allowed, (upper, lower) -> {
            long cells = upper.cellsFor(target);
            return new Round(
                    cells,
                    Math.max(target, upper.ruin(cells)),
                    upper.amount(cells),
                    upper.amount(Math.max(0, lower.cellsFor(target) - lines)));
        });
    }

    /**
     * Once refining is costly, only the cells near the best are cut. Costly readings count only below a thousandth of the most.
     *
     * @param rough an error in ruin that does no harm in a first look
     * @param judge from the grids on which each reading is at its highest, and at its lowest
     */
    private Optimum refined(
            double most,
            double rough,
            DoubleUnaryOperator allowed,
            BiFunction<AllocationGrid, AllocationGrid, Round> judge) {
        double effort = 2 * budget.spare();
        double end = budget.spent() + effort;
        int power = (int) Math.floor(Math.log10(most / 10));
        long[][] cells = new long[lines][];
        Arrays.fill(
                cells,
                LongStream.rangeClosed(0, (long) (most / Math.pow(10, power)) + 1)
                        .toArray());
        double dropped = Double.POSITIVE_INFINITY;
        Focus focus = Focus.near(0, rough / lines);
        for (double fine = 0; ; power--) {
            double before = budget.spent();
            double step = Math.pow(10, power);
            List<List<Reading>> found = read(cells, step, focus, fine);
            AllocationGrid upper = new AllocationGrid(event, ruins(found, Reading::upper), step, cells, budget);
            AllocationGrid lower = new AllocationGrid(event, ruins(found, Reading::lower), step, cells, budget);
            Round round = judge.apply(upper, lower);
            long[] best = upper.best(round.cells);
            if ((round.value - round.bound <= allowed.applyAsDouble(round.value) / 2
                            && fine <= 2 * accuracy.ofProbability(round.ruin))
                    || step < 1e-11 * most) {
                return new Optimum(
                        Arrays.stream(best).mapToDouble(upper::amount).toArray(),
                        round.value,
                        Math.min(dropped, round.bound));
            }
            long[][] open = lower.within(round.cells + lines, round.ruin);
            double reading = (budget.spent() - before) * 10 * count(open) / count(cells);
            // A convex optimum is within a cell for each line of the grid's (Hochbaum and Shanthikumar, 1990).
            boolean near = round.ruin < 1
                    && (100 * AllocationGrid.work(open) > effort
                            || (step < most / 1000 && budget.spent() + reading > end));
            dropped = near ? Math.min(dropped, round.bound) : dropped;
            Arrays.setAll(
                    cells,
                    k -> Arrays.stream(open[k])
                            .filter(cell -> !near || Math.abs(cell - best[k]) <= lines)
                            .flatMap(cell -> LongStream.rangeClosed(Math.max(0, 10 * cell - 9), 10 * cell))
                            .toArray());
            fine = accuracy.ofProbability(round.ruin);
            double gap = round.ruin - lower.ruin(round.cells + lines);
            focus = Focus.upTo(event == JointRuin.ANY ? round.ruin : 1, Math.max(fine, SHARE_OF_GAP * gap / lines));
        }
    }

    /** A value whose error is no more than {@code fine} stands as it is. */
    private List<List<Reading>> read(long[][] cells, double step, Focus focus, double fine) {
        return IntStream.range(0, lines)
                .mapToObj(k -> ruin
                        .of(
                                k,
                                focus,
                                Arrays.stream(cells[k])
                                        .mapToDouble(cell -> Decimals.tidy(step * (double) cell))
                                        .toArray())
                        .stream()
                        .map(each -> each.error() > fine ? each : Reading.exact(each.value()))
                        .toList())
                .toList();
    }

    private static double[][] ruins(List<List<Reading>> found, ToDoubleFunction<Reading> side) {
        return found.stream()
                .map(own -> own.stream().mapToDouble(side).toArray())
                .toArray(double[][]::new);
    }

    private static double count(long[][] cells) {
        return Arrays.stream(cells).mapToInt(own -> own.length).sum();
    }
}
