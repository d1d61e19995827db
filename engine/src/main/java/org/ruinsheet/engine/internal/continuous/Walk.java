package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.law.ContinuousLaw;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.question.Rounding;

/**
 * Follows the surpluses from claim to claim, for steady premiums and independent waits.
 *
 * <p>Cell -k of an axis holds the surpluses from k up to k + 1 spans. A rounded claim moves whole cells, and so the check
 * is exact; a wait moves them by its rounded income.
 */
final class Walk {
    private final Setting setting;
    private final Region region;
    private final Lattice lattice;
    private final double negligible;
    private final Work work;
    private final int axes;
    private final int[] largest;
    private final int[] safe;
    private Grid mass;
    private int claims;
    private double lost;
    private @Nullable Step step;

    /** One wait and one claim together, for claims up to the cells of {@code reach}. */
    private record Step(ContinuousLaw pause, int kind, Box earned, Box reach, Convolver convolver) {}

    /** @param negligible the mass that may be dropped at each claim */
    Walk(Setting setting, Region region, Lattice lattice, double negligible, Work work) {
        this.setting = setting;
        this.region = region;
        this.lattice = lattice;
        this.negligible = Math.max(1e-14, negligible);
        this.work = work;
        axes = region.size();
        largest = IntStream.range(0, axes).map(this::largestClaim).toArray();
        safe = new int[axes];
        Arrays.fill(safe, Decimals.FAR);
        mass = Grid.zeros(Box.of(axes, axis -> 0, axis -> 0), work);
    }

    /** Whether a region can be walked. */
    static boolean suits(Arrivals arrivals, Region region) {
        return region.isLinear() && Waits.areIndependent(arrivals);
    }

    /**
     * The readings just after some claims.
     *
     * @param surpluses whether the surpluses are wanted too
     */
    Readings upTo(int[] counts, boolean surpluses) {
        Readings readings = new Readings(counts.length);
        int last = Arrays.stream(counts).max().orElseThrow();
        for (int axis = 0; axis < axes && !surpluses && !region.hasFloors(); axis++) {
            setSafe(axis, (double) last * largest[axis]);
        }
        while (claims < last) {
            next(last - claims);
            for (int k = 0; k < counts.length; k++) {
                if (counts[k] == claims) {
                    readings.read(k, floored(), axis -> span(axis) / 2, this::span);
                    readings.add(k, 0, lost);
                }
            }
        }
        return readings;
    }

    /** Says that no surplus beyond so many cells is any better, so that the income of a long wait can be cut short. */
    void setSafe(int axis, double cells) {
        safe[axis] = region.rule() == Region.Rule.SOME ? Decimals.FAR : (int) Math.min(Decimals.FAR, cells);
    }

    Grid mass() {
        return mass;
    }

    int claims() {
        return claims;
    }

    /** The mass that has been dropped without being known to be ruined. */
    double lost() {
        return lost;
    }

    /** Goes on with the mass inside a box only. */
    void keep(Box box) {
        mass = mass.moved(Box.of(axes, axis -> 0, axis -> 0), box, work);
    }

    /** Takes the next claim, of so many still to come. */
    void next(int repeats) {
        boolean some = region.rule() == Region.Rule.SOME;
        mass = claims == 0 ? beforeFirstClaim() : mass;
        if (!mass.box().isEmpty()) {
            Step now = step();
            double before = some ? mass.total() : 0;
            Box within = Box.of(axes, axis -> -Decimals.FAR, axis -> some ? now.reach.last(axis) : 0);
            mass = now.convolver.apply(mass, within, repeats).dense(work);
            if (some && !mass.box().isEmpty()) {
                lost += Math.abs(before - mass.total());
                mass = Check.survivingSome(mass, Collections.nCopies(axes, Barrier.upTo(0)));
            }
            mass = trimmed(capped(mass));
            lost += negligible;
        }
        claims++;
    }

    double span(int axis) {
        return lattice.ruler(region.axis(axis).parties()).span();
    }

    /** The income of one wait on some axes, in cells: whole, or as far as it is of use. */
    Cells income(ContinuousLaw pause, int[] on, double tail, boolean whole) {
        double longest = longest(pause, tail);
        List<Curve> shares = Arrays.stream(on)
                .mapToObj(axis -> Curve.IDENTITY
                        .times(rate(axis) / span(axis))
                        .then(whole ? Curve.IDENTITY : Curve.layer(0, useful(axis))))
                .toList();
        List<Mesh.Axis> mesh = IntStream.range(0, on.length)
                .mapToObj(k -> new Mesh.Axis(1 << k, 1, work.cells(shares.get(k).at(longest) + 3)))
                .toList();
        return new Kernels(Aggregator.FAST, work)
                .ofClaim(pause, shares, new Mesh(mesh, Rounding.MOMENTS, lattice.moments(), false));
    }

    private double useful(int axis) {
        return (double) safe[axis] + largest[axis];
    }

    /** The cell beyond which claims are negligible, as they are above a layer's limit; far if they have a long tail. */
    private int largestClaim(int axis) {
        int cap = axes == 1 ? 0 : 1000;
        int most = 0;
        for (int kind = 0; kind < setting.claims().kinds() && most < Decimals.FAR; kind++) {
            Line claim = setting.claims()
                    .cells(
                            kind,
                            lattice.positiveMesh(lattice.axis(region.axis(axis).parties(), cap)),
                            work)
                    .marginal(0);
            int last = claim.last();
            for (double beyond = 1 - claim.total(); last > 0 && (beyond += claim.at(last)) < negligible; ) {
                last--;
            }
            most = 1 - claim.total() > negligible ? Decimals.FAR : Math.max(most, last + 1);
        }
        return most;
    }

    private double rate(int axis) {
        return region.axis(axis).ceiling().lastRate();
    }

    private static double longest(ContinuousLaw pause, double tail) {
        return Monotone.first(0, 1e3 * pause.moments().mean(), time -> pause.survival(time) < tail);
    }

    private Step step() {
        ContinuousLaw pause = Waits.law(setting.arrivals(), claims);
        int kind = Math.min(claims, setting.claims().kinds() - 1);
        Step last = step;
        boolean same = last != null && claims > 1 && last.pause.equals(pause) && last.kind == kind;
        if (last != null && same && last.reach.contains(needed(last.earned, 1))) {
            return last;
        }
        Cells earned = claims == 0
                ? Separable.point(new int[axes])
                : income(pause, IntStream.range(0, axes).toArray(), negligible / 3, false)
                        .reflected();
        Box reach = needed(earned.box(), claims == 0 ? 1 : 1.5);
        Cells claim = setting.claims()
                .cells(
                        kind,
                        lattice.mesh(IntStream.range(0, axes)
                                .mapToObj(axis -> lattice.axis(region.axis(axis).parties(), reach.last(axis)))
                                .toList()),
                        work);
        Grid both = new Convolver(claim, work)
                .apply(earned, Box.of(axes, axis -> -Decimals.FAR, reach::last), 1)
                .dense(work);
        Step fresh = new Step(pause, kind, earned.box(), reach, new Convolver(trimmed(both), work));
        step = fresh;
        return fresh;
    }

    /** The claims that some path can bear. Where one party may be below zero, they reach further. */
    private Box needed(Box earned, double room) {
        double factor = room * (region.rule() == Region.Rule.SOME ? 2 : 1);
        return Box.of(
                axes,
                axis -> 0,
                axis -> work.cells(factor * Math.max(1, -(double) mass.box().first(axis) - earned.first(axis))));
    }

    /** The surpluses start at a point, and so cross into their cells at known times. */
    private Grid beforeFirstClaim() {
        ContinuousLaw pause = Waits.law(setting.arrivals(), 0);
        double longest = longest(pause, negligible / 3);
        IntFunction<Income> ceiling = axis -> region.axis(axis).ceiling();
        int[] cell = IntStream.range(0, axes)
                .map(axis -> -Decimals.floor(ceiling.apply(axis).at(0), span(axis)))
                .toArray();
        Box box = Box.of(
                axes,
                axis -> -work.cells(
                        Math.min(ceiling.apply(axis).at(longest) / span(axis) + 1, useful(axis) - cell[axis])),
                axis -> cell[axis]);
        Grid grid = Grid.zeros(box, work);
        for (double left = 1; ; ) {
            int first = 0;
            double time = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < axes; axis++) {
                double own = cell[axis] == box.first(axis)
                        ? Double.POSITIVE_INFINITY
                        : ceiling.apply(axis).reaches((1.0 - cell[axis]) * span(axis));
                first = own < time ? axis : first;
                time = Math.min(time, own);
            }
            double later = time >= longest ? 0 : pause.survival(time);
            grid.valuesUnsafe()[box.index(cell)] += left - later;
            if (later == 0) {
                return grid;
            }
            left = later;
            cell[first]--;
        }
    }

    private Grid floored() {
        if (!region.hasFloors() || mass.box().isEmpty()) {
            return mass;
        }
        return mass.surviving(IntStream.range(0, axes)
                .mapToObj(axis -> {
                    Region.Axis on = region.axis(axis);
                    double position = 0.5
                            - (on.ceiling().at(0)
                                            - Objects.requireNonNull(on.floored())
                                                    .at(0))
                                    / span(axis);
                    return position > -1
                            ? Barrier.interpolating(position, (int) Math.ceil(position - 0.5), 1)
                            : Barrier.smooth(position);
                })
                .toList());
    }

    /** With the mass beyond a safe surplus moved back to it. */
    private Grid capped(Grid grid) {
        Grid result = grid;
        for (int axis = 0; axis < axes && !grid.box().isEmpty(); axis++) {
            double reach = useful(axis);
            if (-grid.box().first(axis) > reach && -grid.box().last(axis) < reach) {
                int edge = -(int) reach;
                result = result.mapped(
                        axis,
                        edge,
                        grid.box().last(axis),
                        line -> line.cropped(edge, line.last())
                                .plus(Line.point(
                                        edge,
                                        line.cropped(line.first(), edge - 1).total())),
                        work);
            }
        }
        return result;
    }

    /** Without the edges that hold a negligible mass. */
    private Grid trimmed(Grid grid) {
        Box box = grid.box();
        for (int axis = 0; axis < axes && !grid.box().isEmpty(); axis++) {
            Line line = grid.marginal(axis);
            int first = line.first();
            int last = line.last();
            for (double edge = 0; first <= last && (edge += Math.abs(line.at(first))) < negligible / (4 * axes); ) {
                first++;
            }
            for (double edge = 0; last > first && (edge += Math.abs(line.at(last))) < negligible / (4 * axes); ) {
                last--;
            }
            box = box.withAxis(axis, first, last);
        }
        work.spend(3 * axes * grid.box().volume());
        return grid.moved(Box.of(axes, axis -> 0, axis -> 0), box, work);
    }
}
