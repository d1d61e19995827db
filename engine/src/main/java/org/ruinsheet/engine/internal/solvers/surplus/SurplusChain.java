package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** The ruin of one surplus as a Markov chain on a grid, found backwards. */
final class SurplusChain {
    /** The most cells for which the chain's equations are solved. */
    private static final int MOST_STEADY = 800;

    private final SurplusGrid grid;
    private final int cells;

    /** Ruin from each point of a grid, and the error that atoms may have put into it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    record Values(double[] ruin, double[] doubts) {}

    SurplusChain(SurplusGrid grid) {
        this.grid = grid;
        cells = grid.cells();
    }

    int cells() {
        return cells;
    }

    /** For each horizon, ruin after the first period. A horizon of one period has none. */
    Map<Integer, Values> afterFirst(List<Integer> horizons, double floor, Budget budget) {
        Map<Integer, Values> values = new HashMap<>();
        for (int period = Collections.max(horizons); period > 1; period--) {
            int now = period;
            PeriodStep step = grid.step(period);
            if (!values.isEmpty()) {
                PeriodStep.Row[] rows = grid.rows(period, budget);
                budget.charge(3.0 * cells * cells * values.size());
                values.replaceAll((horizon, later) -> before(rows, later));
            }
            if (horizons.contains(period)) {
                values.put(
                        period,
                        new Values(
                                Arrays.stream(grid.points(period - 1))
                                        .map(surplus -> step.failure(surplus, floor, grid.returns(now, surplus)))
                                        .toArray(),
                                new double[cells + 1]));
            }
        }
        return values;
    }

    /** The same for ever. Without a barrier, the top of the grid counts as safe, and the ruin far below it as doubt. */
    Values afterFirstForEver(Budget budget) {
        if (cells > MOST_STEADY) {
            throw Abandoned.tooLarge("more than " + MOST_STEADY + " equations", (double) cells / MOST_STEADY);
        }
        int steady = grid.steadyFrom() + 1;
        PeriodStep.Row[] rows = grid.rows(steady, budget);
        int open = Double.isFinite(grid.step(steady).terms().barrier()) ? cells + 1 : cells;
        budget.charge(Math.pow(cells, 3));
        RealMatrix equations = MatrixUtils.createRealIdentityMatrix(cells + 1);
        for (int k = 0; k < open; k++) {
            double[] own = Vectors.scaled(rows[k].weights(), -1);
            own[k] += 1;
            equations.setRow(k, own);
        }
        DecompositionSolver solver = new LUDecomposition(equations, 1e-13).getSolver();
        if (!solver.isNonSingular()) {
            throw Abandoned.unsupported("a surplus that can grow without end");
        }
        Function<ToDoubleFunction<PeriodStep.Row>, double[]> solve =
                term -> solver.solve(MatrixUtils.createRealVector(IntStream.rangeClosed(0, cells)
                                .mapToDouble(k -> k < open ? term.applyAsDouble(rows[k]) : 0)
                                .toArray()))
                        .toArray();
        double[] ruin = solve.apply(PeriodStep.Row::ruin);
        double[] bends = SurplusGrid.bends(ruin);
        double far = open > cells ? 0 : Math.abs(ruin[cells * 7 / 8]);
        Values values = new Values(
                ruin,
                Arrays.stream(solve.apply(row -> dot(row.atoms(), bends)))
                        .map(doubt -> Math.abs(doubt) + far)
                        .toArray());
        for (int period = grid.steadyFrom(); period > 1; period--) {
            values = before(grid.rows(period, budget), values);
        }
        return values;
    }

    /** Ruin and its doubt from each reserve; {@code later} is null for a horizon of one period. */
    Values from(double[] reserves, @Nullable Values later, double floor, Budget budget) {
        PeriodStep step = grid.step(1);
        if (later != null) {
            return before(grid.rows(1, reserves, budget), later);
        }
        return new Values(
                Arrays.stream(reserves)
                        .map(reserve -> step.failure(reserve, floor, grid.returns(1, reserve)))
                        .toArray(),
                new double[reserves.length]);
    }

    private static Values before(PeriodStep.Row[] rows, Values later) {
        double[] bends = SurplusGrid.bends(later.ruin);
        return new Values(
                Arrays.stream(rows)
                        .mapToDouble(row -> row.ruin() + dot(row.weights(), later.ruin))
                        .toArray(),
                Arrays.stream(rows)
                        .mapToDouble(row -> dot(row.weights(), later.doubts) + dot(row.atoms(), bends))
                        .toArray());
    }

    private static double dot(double[] some, double[] others) {
        return Vectors.dot(some, 0, others, 0, some.length);
    }
}
