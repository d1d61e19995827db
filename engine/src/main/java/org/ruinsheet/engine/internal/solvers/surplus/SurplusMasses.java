package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.richardson.Level;

/** The law of one surplus at a period's start, on a grid. The period itself is integrated exactly from each point. */
final class SurplusMasses {
    /** The work of one point and one draw of the return. */
    private static final double PER_DRAW = 40;

    private final SurplusGrid grid;
    private final int period;
    private final double[] points;
    private final double[] masses;

    /** By cell, the mass that the last loss's atoms put into it. */
    private final double[] atoms;

    private final Atoms[] returns;

    /** A mean, and the error that atoms between the points may have put into it. */
    record Mean(double value, double doubt) {}

    private SurplusMasses(SurplusGrid grid, int period, double[] points, double[] masses, double[] atoms) {
        this.grid = grid;
        this.period = period;
        this.points = points;
        this.masses = masses;
        this.atoms = atoms;
        returns = IntStream.range(0, points.length)
                .mapToObj(k -> grid.returns(period, points[k]))
                .toArray(Atoms[]::new);
    }

    static SurplusMasses first(SurplusGrid grid, double reserve) {
        return new SurplusMasses(grid, 1, new double[] {reserve}, new double[] {1}, new double[1]);
    }

    static Level level(List<Mean> results, SurplusGrid grid) {
        return new Level(
                results.stream().mapToDouble(Mean::value).toArray(),
                results.stream().mapToDouble(Mean::doubt).toArray(),
                false,
                "Auto: forward recursion over " + grid.cells() + " cells of the surplus");
    }

    PeriodStep step() {
        return grid.step(period);
    }

    /** @param keeps whether what falls below the grid stays at its first point, or is ruined */
    SurplusMasses next(boolean keeps, Budget budget) {
        PeriodStep.Row[] rows = period == 1 ? grid.rows(1, points, budget) : grid.rows(period, budget);
        double[] to = grid.points(period);
        budget.charge(2.0 * rows.length * to.length + PER_DRAW * to.length * returns[0].count());
        double[] moved = new double[to.length];
        double[] between = new double[to.length];
        for (int k = 0; k < rows.length; k++) {
            Vectors.addScaled(moved, masses[k], rows[k].weights());
            Vectors.addScaled(between, masses[k], rows[k].atoms());
            moved[0] += keeps ? masses[k] * rows[k].ruin() : 0;
        }
        return new SurplusMasses(grid, period + 1, to, moved, between);
    }

    /** The mean of a power of the surplus less a centre. */
    double moment(int order, double centre) {
        return IntStream.range(0, points.length)
                .mapToDouble(k -> masses[k] * Math.pow(points[k] - centre, order))
                .sum();
    }

    /** That of what the period makes of a surplus and the draws of its return. */
    Mean mean(ToDoubleBiFunction<Double, Atoms> outcome, Budget budget) {
        budget.charge(PER_DRAW * points.length * returns[points.length / 2].count());
        double[] values = IntStream.range(0, points.length)
                .mapToDouble(k -> outcome.applyAsDouble(points[k], returns[k]))
                .toArray();
        return new Mean(
                Vectors.dot(masses, 0, values, 0, values.length),
                period == 1 ? 0 : Vectors.dot(atoms, 0, SurplusGrid.bends(values), 0, values.length));
    }
}
