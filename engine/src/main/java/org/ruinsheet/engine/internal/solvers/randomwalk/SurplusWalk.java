package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.rounding.Coarsening;

/**
 * The surviving mass of a random walk with an axis for each surplus. Cell -k of an axis holds the surpluses from k up to
 * k + 1 spans.
 */
public abstract class SurplusWalk {
    protected final Budget budget;
    protected final int axes;
    protected Grid mass;
    protected int steps;
    protected double lost;
    private final Coarsening[] coarsenings;
    private final double droppable;

    /** A walk that may drop so much mass while the number of its steps doubles. */
    protected SurplusWalk(List<Coarsening> coarsenings, double droppable, Budget budget) {
        this.coarsenings = coarsenings.toArray(Coarsening[]::new);
        this.droppable = droppable;
        this.budget = budget;
        axes = coarsenings.size();
        mass = Grid.zeros(Box.of(axes, axis -> 0, axis -> 0), budget);
    }

    /** Takes the next step. */
    public abstract void next();

    /** The chance that one surplus alone survives for ever, by its cell counted upwards, in the walk's steady state. */
    public abstract Line alone(int axis, int last);

    /** Goes on with twice the span on an axis, whose mass has been merged already. */
    protected abstract void doubleSpan(int axis);

    public final Grid mass() {
        return mass;
    }

    public final int steps() {
        return steps;
    }

    /** The mass that has been dropped without being known to be ruined. */
    public final double lost() {
        return lost;
    }

    /** The mass that may be dropped at each step. */
    public final double negligible() {
        return Math.max(1e-14, droppable / Math.max(16, 2.0 * Integer.highestOneBit(steps)));
    }

    public final boolean isDueToCoarsen() {
        return Arrays.stream(coarsenings).anyMatch(axis -> steps >= axis.next());
    }

    /** Doubles the spans that are due. */
    public final void coarsen() {
        for (int axis = 0; axis < axes; axis++) {
            if (steps >= coarsenings[axis].next()) {
                coarsenings[axis] = coarsenings[axis].later();
                mass = respread(mass, axis, cell -> spread((0.5 - cell) / 2)).dense(budget);
                doubleSpan(axis);
            }
        }
    }

    /** Goes on with the mass inside a box only. */
    final void keep(Box box) {
        mass = mass.moved(Box.of(axes, axis -> 0, axis -> 0), box, budget);
    }

    /** Without the edges that hold a negligible mass. */
    protected final Grid trimmed(Grid grid) {
        double edge = negligible() / (4 * axes);
        Box box = grid.box();
        for (int axis = 0; axis < axes && !grid.box().isEmpty(); axis++) {
            Line line = grid.marginal(axis);
            int first = line.first();
            int last = line.last();
            for (double sum = 0; first <= last && (sum += Math.abs(line.at(first))) < edge; ) {
                first++;
            }
            for (double sum = 0; last > first && (sum += Math.abs(line.at(last))) < edge; ) {
                last--;
            }
            box = box.withAxis(axis, first, last);
        }
        budget.charge(3 * axes * grid.box().volume() + 5e4);
        return grid.moved(Box.of(axes, axis -> 0, axis -> 0), box, budget);
    }

    /**
     * A unit mass at a surplus, counted in spans, as weights on the middles of three cells that keep its mean and its
     * variance. They stay on its side of zero, where survival jumps.
     */
    private static Line spread(double surplus) {
        int middle = (int) Math.floor(surplus);
        return spread(surplus, middle == 0 ? 1 : middle == -1 ? -2 : middle);
    }

    /** The same around a given cell, counted upwards. */
    protected static Line spread(double surplus, int middle) {
        return new Line(-middle - 1, Vectors.lagrange(3, middle + 1.5 - surplus));
    }

    /** The cell that a law must reach on a finer lattice, for it to be right, with its span doubled, up to {@code cap}. */
    protected final int finerCap(int cap, int halvings) {
        return halvings == 0 ? cap : budget.allocate(Math.scalb(cap + 3.0, halvings));
    }

    /** With each cell of an axis spread over three others, which must not fall as the cell rises. */
    protected final Cells respread(Cells given, int axis, IntFunction<Line> spread) {
        if (given.box().isEmpty()) {
            return given;
        }
        int from = given.box().first(axis);
        List<Line> spreads = IntStream.rangeClosed(from, given.box().last(axis))
                .mapToObj(spread)
                .toList();
        int first = spreads.get(0).first();
        int last = spreads.get(spreads.size() - 1).last();
        return given.mapped(
                axis,
                first,
                last,
                line -> {
                    double[] values = new double[last - first + 1];
                    for (int i = 0; i < spreads.size(); i++) {
                        Line to = spreads.get(i);
                        Vectors.addScaled(values, to.first() - first, line.at(from + i), to.valuesUnsafe(), 0, 3);
                    }
                    return new Line(first, values);
                },
                budget);
    }
}
