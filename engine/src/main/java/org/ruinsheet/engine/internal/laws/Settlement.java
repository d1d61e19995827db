package org.ruinsheet.engine.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.internal.rounding.Rounder;
import org.ruinsheet.engine.internal.rounding.Stencil;
import org.ruinsheet.engine.law.Law;

/** A period's kernel under aggregate terms: the joint law of the streams' totals, settled cell by cell. */
final class Settlement {
    /** An unrounded cell of a layer's total is settled at this many points, so that no two lattices beat. */
    private static final int SAMPLES = 4;

    /** The memory of a map with one entry. */
    private static final double DOUBLES_IN_MAP = 16;

    private final Cession cession;
    private final Mesh mesh;
    private final Budget budget;
    private final int[] streams;

    Settlement(Cession cession, Mesh mesh, Budget budget) {
        this.cession = cession;
        this.mesh = mesh;
        this.budget = budget;
        int needed = cession.streamsOf(mesh.parties());
        streams = IntStream.range(0, cession.parties())
                .filter(party -> (needed >> party & 1) == 1)
                .toArray();
        if (streams.length > 3) {
            throw Abandoned.unsupported(
                    "a lattice with " + streams.length + " axes, one for each layer with aggregate terms");
        }
    }

    Cells of(Law claims, Kernels kernels) {
        PeriodLoss period = new PeriodLoss(claims, cession);
        List<Mesh.Axis> axes = new ArrayList<>();
        for (int stream : streams) {
            double span = span(stream);
            List<Curve> alone = cession.ofStream(stream);
            double top = Rounder.reach(alone, mesh);
            boolean saturates = mesh.axes().stream()
                    .allMatch(axis -> Cession.sum(alone, axis.parties()).at(2 * top + span) <= axis.top());
            if (saturates) {
                // A larger claim changes nothing, and must not be dropped as if it led off the mesh.
                double still = alone.stream().mapToDouble(Curve::lastKink).max().orElseThrow();
                period = new PeriodLoss(claims, period.cession().capped(stream, span * Math.ceil(still / span)));
            }
            if (top / span >= Decimals.FAR) {
                // Refuses if the stream's total goes beyond the cells that can be counted.
                kernels.of(period.stream(stream), mesh.withAxes(List.of(new Mesh.Axis(1, span, Decimals.FAR))));
            }
            axes.add(new Mesh.Axis(
                    1 << stream,
                    span,
                    saturates ? Decimals.FAR : StreamTotals.sharedCap(Decimals.floor(top, span), mesh)));
        }
        Grid totals = StreamTotals.of(period, mesh.withAxes(axes), kernels.aggregator(), budget);
        if (totals.box().isEmpty()) {
            return Separable.empty(mesh.size());
        }
        Grid kernel = scatter(totals, axes, PeriodAtoms.of(period.stream(streams[streams.length - 1]), 1, budget));
        return mesh.size() == 1 ? Separable.of(kernel.marginal(0)) : kernel;
    }

    /** A stream takes its own party's span, or else the finest. */
    private double span(int stream) {
        return mesh.axes().stream()
                .filter(axis -> axis.parties() == 1 << stream)
                .mapToDouble(Mesh.Axis::span)
                .findAny()
                .orElse(mesh.axes().stream().mapToDouble(Mesh.Axis::span).min().orElseThrow());
    }

    private Grid scatter(Grid totals, List<Mesh.Axis> axes, LossAtoms layer) {
        Box box = totals.box();
        Grid kernel = Grid.zeros(
                Box.of(mesh.size(), corner(axes, box::first, -1), corner(axes, box::last, 1))
                        .intersection(mesh.box()),
                budget);
        boolean discrete = mesh.literal()
                || (layer.grain() > 0
                        && layer.isAligned(axes.get(streams.length - 1).span()));
        int slices = onlyShifts() ? box.size(0) : 1;
        Box slice = box.withAxis(0, box.first(0), slices > 1 ? box.first(0) : box.last(0));
        budget.charge(slice.volume() * (60.0 * (discrete ? 1 : SAMPLES) + 8.0 * slices));
        double[] masses = totals.valuesUnsafe();
        double[] cells = kernel.valuesUnsafe();
        LossAtoms atoms = discrete ? null : layer;
        if (slices == 1) {
            settle(
                    slice,
                    axes,
                    atoms,
                    kernel.box(),
                    from -> Math.abs(masses[from]) > 1e-19,
                    from -> (to, share) -> cells[to] += share * masses[from]);
        } else {
            budget.hold(DOUBLES_IN_MAP * slice.volume());
            List<Map<Integer, Double>> targets = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                    .limit((int) slice.volume())
                    .toList();
            settle(
                    slice,
                    axes,
                    atoms,
                    kernel.box(),
                    from -> true,
                    from -> (to, share) -> targets.get(from).merge(to, share, Double::sum));
            addShifted(totals, targets, kernel);
        }
        return kernel;
    }

    /** Adds every slice of the totals, each one cell further along the first axis, given the shares of the first slice's cells. */
    private static void addShifted(Grid totals, List<Map<Integer, Double>> targets, Grid kernel) {
        int width = targets.size();
        int[] sources = IntStream.range(0, width)
                .flatMap(from ->
                        IntStream.generate(() -> from).limit(targets.get(from).size()))
                .toArray();
        int[] places = targets.stream()
                .flatMap(each -> each.keySet().stream())
                .mapToInt(Integer::intValue)
                .toArray();
        double[] shares = targets.stream()
                .flatMap(each -> each.values().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] masses = totals.valuesUnsafe();
        double[] cells = kernel.valuesUnsafe();
        int slices = Math.min(totals.box().size(0), kernel.box().size(0));
        for (int k = 0, stride = kernel.box().stride(0); k < slices; k++) {
            for (int i = 0; i < places.length; i++) {
                if (places[i] + k * stride < cells.length) {
                    cells[places[i] + k * stride] += shares[i] * masses[k * width + sources[i]];
                }
            }
        }
    }

    /** Whether the cedent's own claims just add to its loss, cell for cell, so that one slice of the totals shows where all go. */
    private boolean onlyShifts() {
        return streams[0] == 0
                && mesh.momentsKept() < 2
                && cession.steps().stream().noneMatch(step -> step.from() == 0)
                && mesh.axis(0).span() == span(0)
                && IntStream.range(0, mesh.size())
                        .allMatch(axis -> (mesh.axis(axis).parties() & 1) == (axis == 0 ? 1 : 0));
    }

    /**
     * Says where each wanted cell of the totals goes.
     *
     * @param layer the atoms of the last stream; null if it has nothing else
     */
    private void settle(
            Box totals,
            List<Mesh.Axis> axes,
            @Nullable LossAtoms layer,
            Box kernel,
            IntPredicate wanted,
            IntFunction<Stencil.Sink> sinks) {
        int last = streams.length - 1;
        double span = axes.get(last).span();
        int[] samples = IntStream.rangeClosed(totals.first(last), totals.last(last))
                .map(cell -> layer == null || cell == 0 || layer.period().massAt(cell * span) > 0 ? 1 : SAMPLES)
                .toArray();
        Stencil stencil = new Stencil(mesh);
        double[] losses = new double[cession.parties()];
        for (int row = 0, rows = totals.rows(), from = 0; row < rows; row++) {
            int[] start = totals.rowStart(row);
            for (int i = 0; i < samples.length; i++, from++) {
                for (int sample = 0; sample < samples[i] && wanted.test(from); sample++) {
                    Arrays.fill(losses, 0);
                    for (int k = 0; k < last; k++) {
                        losses[streams[k]] = start[k] * axes.get(k).span();
                    }
                    losses[streams[last]] = (start[last] + i + (sample + 0.5) / samples[i] - 0.5) * span;
                    double size = Vectors.sum(losses);
                    cession.settle(losses);
                    if (stencil.place(losses, size)) {
                        stencil.spread(kernel, 1.0 / samples[i], sinks.apply(from));
                    }
                }
            }
        }
    }

    /** The mesh cell that a corner of the streams' box settles to, with a margin. */
    private IntUnaryOperator corner(List<Mesh.Axis> axes, IntUnaryOperator cell, int side) {
        double[] losses = new double[cession.parties()];
        for (int k = 0; k < streams.length; k++) {
            losses[streams[k]] =
                    Math.max(0, cell.applyAsInt(k) + side) * axes.get(k).span();
        }
        cession.settle(losses);
        return a -> {
            Mesh.Axis axis = mesh.axis(a);
            double amount = IntStream.range(0, losses.length)
                    .filter(p -> (axis.parties() >> p & 1) == 1)
                    .mapToDouble(p -> losses[p])
                    .sum();
            return Decimals.floor(amount, axis.span()) + 2 * side * Integer.bitCount(axis.parties());
        };
    }
}
