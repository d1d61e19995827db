package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Doubling;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.Coarsening;
import org.ruinsheet.engine.internal.rounding.Mesh;

/**
 * Follows several surpluses through steady periods, for as long as it takes. It treats their mass as smooth, so it starts
 * once the atoms have faded.
 */
final class PeriodWalk extends SurplusWalk {
    private static final double NO_TAIL = 1e-12;

    private final SurplusProcess process;
    private final Funding funding;
    private final List<Axis> on;
    /** How often each span has doubled. */
    private final int[] doublings;

    private final double[] drifts;
    private @Nullable Step step;

    /**
     * @param parties those whose surpluses add up on it, as a bit mask
     * @param drift the steady premium less the mean loss
     * @param far a loss that only a heavy tail exceeds
     */
    record Axis(int parties, double span, double drift, double far, Coarsening coarsening) {}

    /** A period's losses up to the cells of {@code reach}, less its premiums. */
    private record Step(Box reach, Convolver convolver) {}

    /** The surviving mass after some periods, by the losses so far in cells of these spans. */
    record Start(int periods, Cells mass, List<Double> spans) {}

    PeriodWalk(SurplusProcess process, Funding funding, List<Axis> on, Start start, double droppable, Budget budget) {
        super(on.stream().map(Axis::coarsening).toList(), droppable, budget);
        this.process = process;
        this.funding = funding;
        this.on = on;
        doublings = new int[axes];
        drifts = IntStream.range(0, axes).mapToDouble(this::drift).toArray();
        steps = start.periods;
        Cells surpluses = start.mass;
        for (int axis = 0; axis < axes; axis++) {
            double income = steps == 0 ? 0 : process.income(on.get(axis).parties, steps, funding)[steps - 1];
            double funds = cells(funding.reserve(on.get(axis).parties) + income, axis);
            double ratio = start.spans.get(axis) / span(axis);
            // A barrier leaves weights just beyond the ceiling, which stand for survivors too.
            surpluses = respread(
                    surpluses, axis, cell -> spread(funds - cell * ratio, (int) Math.max(1, funds - cell * ratio)));
        }
        mass = surpluses.dense(budget);
    }

    @Override
    public void next() {
        if (!mass.box().isEmpty()) {
            Box within = Box.of(axes, axis -> -Decimals.FAR, axis -> 0);
            mass = trimmed(step().convolver.apply(mass, within).dense(budget));
            lost += negligible();
        }
        steps++;
    }

    @Override
    public Line alone(int axis, int last) {
        Line gain = gain(axis);
        WalkMaximum.StepLaw law = top -> losses(new int[] {axis}, any -> top - gain.first())
                .marginal(0)
                .convolvedDirectly(gain, -Decimals.FAR, top);
        int depth = -Math.min(-1, law.upTo(0).first());
        return new Line(0, WalkMaximum.cdf(law, -drifts[axis] / span(axis), last, depth, budget));
    }

    /**
     * That of the rounded loss, whose mean aggregate terms shift. With any other, survival would not tend to 1. Where a tail goes further than
     * is looked, the true mean stands unless it is too low.
     */
    private double drift(int axis) {
        int top = budget.allocate(on.get(axis).far / span(axis));
        Line loss = losses(new int[] {axis}, any -> top).marginal(0);
        double beyond = 1 - loss.total();
        double most = process.steadyIncome(on.get(axis).parties, funding) - span(axis) * (loss.moment() + top * beyond);
        if (most <= 0) {
            throw Abandoned.unsupported("a finer lattice to start from");
        }
        return beyond < NO_TAIL ? most : Math.min(most, on.get(axis).drift);
    }

    @Override
    protected void doubleSpan(int axis) {
        doublings[axis]++;
        step = null;
    }

    private Step step() {
        Step last = step;
        if (last == null || !last.reach.contains(needed(1))) {
            Box reach = needed(1.6);
            Cells net = losses(IntStream.range(0, axes).toArray(), reach::last);
            for (int axis = 0; axis < axes && !net.box().isEmpty(); axis++) {
                Line gain = gain(axis);
                int from = net.box().first(axis) + gain.first();
                int to = net.box().last(axis) + gain.last();
                net = net.mapped(axis, from, to, line -> line.convolvedDirectly(gain, from, to), budget);
            }
            last = new Step(reach, new Convolver(trimmed(net.dense(budget)), budget));
            step = last;
        }
        return last;
    }

    /** The losses that some path can bear. */
    private Box needed(double room) {
        return Box.of(
                axes,
                axis -> 0,
                axis -> budget.allocate(
                        3 - room * mass.box().first(axis) - gain(axis).first()));
    }

    /** Losses are rounded on the first lattice, since rounding on a coarse one would add too much to their variance. */
    private Cells losses(int[] which, IntUnaryOperator cap) {
        int[] halvings = Arrays.stream(which).map(axis -> doublings[axis]).toArray();
        List<Mesh.Axis> mesh = IntStream.range(0, which.length)
                .mapToObj(k -> new Mesh.Axis(
                        on.get(which[k]).parties, on.get(which[k]).span, finerCap(cap.applyAsInt(k), halvings[k])))
                .toList();
        return Doubling.coarser(
                process.periods()
                        .loss(process.periods().steadyFrom())
                        .cells(Mesh.approximating(mesh), Aggregator.FAST, budget),
                halvings,
                budget);
    }

    /** The premium as a move by cells, none of them towards ruin. */
    private Line gain(int axis) {
        double premium = cells(process.steadyIncome(on.get(axis).parties, funding), axis);
        int first = (int) Math.max(0, Math.rint(premium) - 1);
        return new Line(first, Vectors.lagrange(3, premium - first)).reflected();
    }

    private double cells(double amount, int axis) {
        budget.allocate(amount / span(axis));
        return amount / span(axis);
    }

    private double span(int axis) {
        return Math.scalb(on.get(axis).span, doublings[axis]);
    }
}
