package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Focus;

/**
 * The reserves of independent lines. The logarithms of their survival add up, so dynamic programming finds the best on a grid. With one
 * more cell for each line it bounds all reserves, and the cells that may still win are cut into ten.
 *
 * @param accuracy that of one line's ruin, as a part of the joint one
 */
record Allocation(int lines, Ruin ruin, Accuracy accuracy, Budget budget) {
    /** That of one line, at some reserves. */
    interface Ruin {
        double[] of(int line, Focus focus, double[] reserves);
    }

    /** The split of a total with the least ruin. */
    Optimum safest(double total, DoubleUnaryOperator allowed) {
        Optimum best = refined(total, 1, allowed, grid -> {
            long cells = (long) Math.floor(Decimals.position(total, grid.amount(1), total));
            return new Round(cells, grid.ruin(cells), grid.ruin(cells), grid.ruin(cells + lines));
        });
        double[] others = Arrays.copyOf(best.point(), lines - 1);
        return new Optimum(PathSearch.with(others, PathSearch.rest(total, others)), best.value(), best.bound());
    }

    /** The reserves of least total that meet a target, as some of the total {@code enough} do. */
    Optimum cheapest(double target, double enough, DoubleUnaryOperator allowed) {
        return refined(enough, target, allowed, grid -> {
            long cells = grid.cellsFor(target);
            return new Round(
                    cells,
                    Math.max(target, grid.ruin(cells)),
                    grid.amount(cells),
                    grid.amount(Math.max(0, cells - lines)));
        });
    }

    /** The cells and the ruin that the best choice on a grid stays within, its value, and one that no choice in the grid's cells beats. */
    private record Round(long cells, double ruin, double value, double bound) {}

    /** @param highest no ruin above this is of interest */
    private Optimum refined(
            double most, double highest, DoubleUnaryOperator allowed, Function<AllocationGrid, Round> judge) {
        double end = budget.spent() + 2 * budget.spare();
        int power = (int) Math.floor(Math.log10(most / 30));
        long[][] cells = new long[lines][];
        Arrays.fill(
                cells,
                LongStream.rangeClosed(0, (long) (most / Math.pow(10, power)) + 1)
                        .toArray());
        double dropped = Double.POSITIVE_INFINITY;
        for (double ceiling = highest; ; ) {
            Focus focus = Focus.upTo(ceiling, accuracy.ofProbability(ceiling));
            AllocationGrid grid = new AllocationGrid(
                    (line, reserves) -> ruin.of(line, focus, reserves), Math.pow(10, power), cells, budget);
            Round round = judge.apply(grid);
            if (focus.spread() > 2 * accuracy.ofProbability(round.ruin) && round.ruin < ceiling / 2) {
                // So small a ruin must be read more finely.
                ceiling = Math.min(ceiling / 2, round.ruin + 2 * lines * focus.spread());
                continue;
            }
            long[] best = grid.best(round.cells);
            if (round.value - round.bound <= allowed.applyAsDouble(round.value) / 2 || grid.amount(1) < 1e-11 * most) {
                return new Optimum(
                        Arrays.stream(best).mapToDouble(grid::amount).toArray(),
                        round.value,
                        Math.min(dropped, round.bound));
            }
            ceiling = round.ruin;
            long[][] open = grid.within(round.cells + lines, ceiling);
            // A convex problem's optimum is within a cell for each line of the grid's (Hochbaum and Shanthikumar,
            // 1990).
            boolean near = round.ruin < 1 && budget.spent() + 100 * AllocationGrid.work(open) > end;
            dropped = near ? Math.min(dropped, round.bound) : dropped;
            Arrays.setAll(
                    cells,
                    k -> Arrays.stream(open[k])
                            .filter(cell -> !near || Math.abs(cell - best[k]) <= lines)
                            .flatMap(cell -> LongStream.rangeClosed(Math.max(0, 10 * cell - 9), 10 * cell))
                            .toArray());
            power--;
        }
    }
}
