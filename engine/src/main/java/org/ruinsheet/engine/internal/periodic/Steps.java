package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Tails;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Work;

/** The kernels of successive periods on one mesh, and where their sums lie. */
public final class Steps {
    private final List<Cells> kernels = new ArrayList<>();
    private final List<Box> windows = new ArrayList<>();
    private final Mesh mesh;
    private final Work work;
    private final Cells steady;
    private final Convolver steadyForwards;
    private @Nullable Convolver steadyBackwards;

    Steps(Ledger ledger, int periods, Mesh mesh, Aggregator aggregator, Work work) {
        this.mesh = mesh;
        this.work = work;
        int axes = mesh.size();
        // The ledger gives periods with equal losses one object.
        IdentityHashMap<PeriodLoss, Cells> built = new IdentityHashMap<>();
        Tails[] sums = new Tails[axes];
        Tails[] ones = new Tails[axes];
        Arrays.fill(sums, Tails.ZERO);
        windows.add(Box.of(axes, axis -> 0, axis -> 0));
        double held = 0;
        for (int period = 1; period <= periods; period++) {
            boolean known = built.containsKey(ledger.loss(period));
            Cells kernel =
                    built.computeIfAbsent(ledger.loss(period), loss -> new Kernels(aggregator, work).of(loss, mesh));
            held += !known && kernel instanceof Grid ? kernel.box().volume() : 0;
            work.cells(held);
            for (int axis = 0; axis < axes; axis++) {
                if (period == 1 || !kernel.equals(kernels.get(period - 2))) {
                    ones[axis] = Tails.roughly(kernel.box().isEmpty() ? Line.point(0, 0) : kernel.marginal(axis));
                }
                sums[axis] = sums[axis].plus(ones[axis]);
            }
            kernels.add(kernel);
            windows.add(Box.of(
                    axes, axis -> sums[axis].first(Tails.NEGLIGIBLE), axis -> sums[axis].last(Tails.NEGLIGIBLE)));
        }
        steady = kernels.get(periods - 1);
        steadyForwards = new Convolver(steady, work);
    }

    public int axes() {
        return steady.axes();
    }

    /** Each axis's span as a multiple of the first's. */
    double[] relativeSpans() {
        return mesh.axes().stream()
                .mapToDouble(axis -> axis.span() / mesh.axis(0).span())
                .toArray();
    }

    public Work work() {
        return work;
    }

    /** Periods count from 1. */
    public Cells kernel(int period) {
        return kernels.get(period - 1);
    }

    /** The cells that paths from {@code start} reach by a period's end, up to a last cell on each axis. */
    public Box window(int period, Box start, IntUnaryOperator last) {
        Box reached = windows.get(period).plus(start);
        Box window = Box.of(axes(), reached::first, axis -> Math.min(reached.last(axis), last.applyAsInt(axis)));
        for (int axis = 0; axis < axes() && !window.isEmpty(); axis++) {
            work.cells(window.last(axis) >= Decimals.FAR / 2 ? window.last(axis) : window.size(axis));
        }
        return window;
    }

    /** Adds a period's loss to a mass. */
    public Convolver forwards(int period) {
        return kernel(period).equals(steady) ? steadyForwards : new Convolver(kernel(period), work);
    }

    /** Averages a table over a period's loss. */
    public synchronized Convolver backwards(int period) {
        if (!kernel(period).equals(steady)) {
            return new Convolver(kernel(period).reflected(), work);
        }
        if (steadyBackwards == null) {
            steadyBackwards = new Convolver(steady.reflected(), work);
        }
        return steadyBackwards;
    }
}
