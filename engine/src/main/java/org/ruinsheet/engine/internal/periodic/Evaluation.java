package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Payoff;

/** Answers a frame's questions on one lattice. */
final class Evaluation {
    private final Ledger ledger;
    private final Frame frame;
    private final Scheme scheme;
    private final Propagator propagator;
    private final Work work;
    private final Map<List<Integer>, Steps> steps = new HashMap<>();

    /** A funding's share in the result at one start. */
    private record Use(int funding, double weight) {}

    Evaluation(Ledger ledger, Frame frame, Scheme scheme, Propagator propagator, Work work) {
        this.ledger = ledger;
        this.frame = frame;
        this.scheme = scheme;
        this.propagator = propagator;
        this.work = work;
    }

    /** By funding, then by horizon. */
    double[] survival() {
        double[] survival = new double[frame.fundings() * frame.horizons().size()];
        for (Frame.Part part : frame.parts()) {
            Vectors.addScaled(survival, 0, part.coefficient(), survival(part.axes()), 0, survival.length);
        }
        return survival;
    }

    /**
     * The same with each axis's own survival taken from a finer lattice, which is cheap on one axis. Only the dependence
     * between the axes is then left with this lattice's error.
     */
    double[] survivalWithMargins(Evaluation finer) {
        double[] survival = new double[frame.fundings() * frame.horizons().size()];
        List<double[]> coarse = IntStream.range(0, frame.axes().size())
                .mapToObj(axis -> survival(List.of(axis)))
                .toList();
        List<double[]> fine = IntStream.range(0, frame.axes().size())
                .mapToObj(axis -> finer.survival(List.of(axis)))
                .toList();
        for (Frame.Part part : frame.parts()) {
            double[] joint = part.axes().size() == 1 ? coarse.get(part.axes().get(0)) : survival(part.axes());
            for (int i = 0; i < survival.length; i++) {
                double value = joint[i];
                for (int axis : part.axes()) {
                    value *= coarse.get(axis)[i] > 1e-3 ? fine.get(axis)[i] / coarse.get(axis)[i] : 1;
                }
                survival[i] += part.coefficient() * value;
            }
        }
        return survival;
    }

    private double[] survival(List<Integer> axes) {
        int horizons = frame.horizons().size();
        double[] survival = new double[frame.fundings() * horizons];
        Map<List<Track>, Map<List<Integer>, List<Use>>> groups = new LinkedHashMap<>();
        for (int funding = 0; funding < frame.fundings(); funding++) {
            collect(axes, new Use(funding, 1), List.of(), groups);
        }
        List<List<Track>> keys = List.copyOf(groups.keySet());
        double[][][] results = new double[keys.size()][][];
        IntConsumer pass = g -> results[g] = solve(
                axes,
                keys.get(g),
                Objects.requireNonNull(groups.get(keys.get(g))).keySet());
        double before = work.spent();
        pass.accept(0);
        double each = work.spent() - before;
        // Small passes share the cores; large ones already use them all, and would double the memory.
        Work.forEach(keys.size() - 1, each < 2e8 ? (each + 1e4) * keys.size() : 0, g -> pass.accept(g + 1));
        for (int g = 0; g < results.length; g++) {
            int start = 0;
            for (List<Use> uses :
                    Objects.requireNonNull(groups.get(keys.get(g))).values()) {
                for (Use use : uses) {
                    Vectors.addScaled(survival, use.funding * horizons, use.weight, results[g][start], 0, horizons);
                }
                start++;
            }
        }
        return survival;
    }

    /** For a frame with every period as a horizon: the mass that survives them all, along each axis. */
    List<Line> finalMarginals() {
        List<Integer> axes = frame.parts().get(0).axes();
        List<Line> marginals = new ArrayList<>();
        propagator.masses(steps(axes), tracks(axes), (mass, period) -> {
            for (int axis = 0; axis < axes.size() && period == frame.periods(); axis++) {
                marginals.add(mass.marginal(axis));
            }
        });
        return marginals;
    }

    /** For such a frame: the survival probability, then each axis's loss times survival. */
    double[] survivingLosses() {
        List<Line> marginals = finalMarginals();
        Mesh mesh = scheme.mesh(frame.parts().get(0).axes());
        return IntStream.rangeClosed(0, marginals.size())
                .mapToDouble(k -> k == 0
                        ? marginals.get(0).total()
                        : marginals.get(k - 1).moment() * mesh.axis(k - 1).span())
                .toArray();
    }

    /** For a frame with an axis for each party and every period as a horizon. */
    double penalty(Payoff.Cost cost) {
        return new FirstRuin(ledger, cost, frame, scheme, propagator.aggregator(), work).penalty(propagator);
    }

    /** For a frame of two axes with every period as a horizon: P(T1 > i, T2 > j) for i and j from 0. */
    double[][] jointSurvival() {
        int periods = frame.periods();
        double[][] table = new double[periods + 1][periods + 1];
        List<Track> tracks = tracks(List.of(0, 1));
        ObjIntConsumer<Cells> onwards = (mass, period) -> {
            table[period][period] = mass.total();
            for (int axis = 0; axis < 2; axis++) {
                Walk walk = new Walk(
                        steps(List.of(axis)), List.of(tracks.get(axis)), frame.horizons(), Box.of(1, a -> 0, a -> 0));
                Cells alone = Separable.of(mass.marginal(axis));
                for (int later = period + 1; later <= periods; later++) {
                    Cells moved = walk.next(alone, later);
                    table[axis == 0 ? later : period][axis == 0 ? period : later] = moved.surviving(
                                    List.of(tracks.get(axis).finals().get(later - 1)))
                            .total();
                    alone = walk.checked(moved, later);
                }
            }
        };
        onwards.accept(Separable.point(new int[2]), 0);
        propagator.masses(steps(List.of(0, 1)), tracks, onwards);
        return table;
    }

    private List<Track> tracks(List<Integer> axes) {
        return axes.stream().map(axis -> scheme.track(axis, 0)).toList();
    }

    /** Files every combination of the axes' starts under its tracks. */
    private void collect(
            List<Integer> axes,
            Use use,
            List<Scheme.Start> chosen,
            Map<List<Track>, Map<List<Integer>, List<Use>>> groups) {
        if (chosen.size() == axes.size()) {
            List<Track> tracks = new ArrayList<>();
            List<Integer> cell = new ArrayList<>();
            for (Scheme.Start start : chosen) {
                tracks.add(start.track());
                cell.add(-start.reserve());
            }
            groups.computeIfAbsent(tracks, key -> new LinkedHashMap<>())
                    .computeIfAbsent(cell, key -> new ArrayList<>())
                    .add(use);
            return;
        }
        int axis = axes.get(chosen.size());
        List<Scheme.Start> starts = frame.rule() == Frame.Rule.EVERY_WITH_SUM
                ? List.of(new Scheme.Start(1, 0, scheme.track(axis, use.funding)))
                : scheme.starts(axis, use.funding);
        for (Scheme.Start start : starts) {
            List<Scheme.Start> more = new ArrayList<>(chosen);
            more.add(start);
            collect(axes, new Use(use.funding, use.weight * start.weight()), more, groups);
        }
    }

    private double[][] solve(List<Integer> all, List<Track> tracks, Set<List<Integer>> cells) {
        List<Integer> axes = frame.rule() == Frame.Rule.EVERY_WITH_SUM ? all.subList(0, frame.dimensions()) : all;
        List<int[]> starts = new ArrayList<>();
        for (List<Integer> cell : cells) {
            int[] start = new int[axes.size()];
            Arrays.setAll(start, cell::get);
            starts.add(start);
        }
        Propagator.Group group = new Propagator.Group(tracks, starts, frame.horizons());
        return switch (frame.rule()) {
            case EVERY, EVERY_WITH_SUM -> propagator.every(steps(axes), group);
            case SOME, SOME_THEN_EVERY ->
                propagator.some(
                        set -> steps(Arrays.stream(Events.members(set)).boxed().toList()),
                        group,
                        frame.rule() == Frame.Rule.SOME_THEN_EVERY);
        };
    }

    private synchronized Steps steps(List<Integer> axes) {
        Steps known = steps.get(axes);
        if (known == null) {
            known = new Steps(ledger, frame.periods(), scheme.mesh(axes), propagator.aggregator(), work);
            steps.put(axes, known);
        }
        return known;
    }
}
