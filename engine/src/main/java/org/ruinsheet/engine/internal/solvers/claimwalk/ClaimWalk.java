package org.ruinsheet.engine.internal.solvers.claimwalk;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Doubling;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.laws.Kernels;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.internal.solve.EventTerm;
import org.ruinsheet.engine.internal.solvers.arrivals.ClaimProcess;
import org.ruinsheet.engine.internal.solvers.arrivals.Lattice;
import org.ruinsheet.engine.internal.solvers.arrivals.Readings;
import org.ruinsheet.engine.internal.solvers.arrivals.Region;
import org.ruinsheet.engine.internal.solvers.arrivals.RuinCheck;
import org.ruinsheet.engine.internal.solvers.arrivals.Saturation;
import org.ruinsheet.engine.internal.solvers.randomwalk.SurplusWalk;
import org.ruinsheet.engine.internal.solvers.randomwalk.WalkMaximum;
import org.ruinsheet.engine.law.ContinuousLaw;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.question.Rounding;

/**
 * Follows the surpluses from claim to claim, for steady premiums and independent waits.
 *
 * <p>A rounded claim moves whole cells, and so the check is exact; a wait moves them by its rounded income.
 */
public final class ClaimWalk extends SurplusWalk {
    /** The cells within which a surplus that is safe for ever is looked for. */
    private static final int LOOK_AHEAD = 500;

    /** Laws are rounded on a lattice that is finer by up to this many halvings, since a coarse one distorts their dependence. */
    private static final int FINER = 2;

    private final ClaimProcess stream;
    private final Region region;
    private final int[] largest;
    private final int[] safe;
    private final Lattice lattice;
    /** How often each span has doubled. */
    private final int[] doublings;

    private RecoveryTime recovery;

    private boolean capsWhenSafe;
    private @Nullable Step step;

    /** One wait and one claim together, for claims up to the cells of {@code reach}. */
    private record Step(ContinuousLaw pause, int kind, Box earned, Box reach, Convolver convolver) {}

    /** @param droppable the mass that may be dropped while the number of claims doubles */
    public ClaimWalk(ClaimProcess stream, Region region, Lattice lattice, double droppable, Budget budget) {
        super(
                region.axes().stream()
                        .map(axis -> lattice.ruler(axis.parties()).coarsening())
                        .toList(),
                droppable,
                budget);
        this.stream = stream;
        this.region = region;
        this.lattice = lattice;
        recovery = RecoveryTime.endless(stream.arrivals());
        doublings = new int[axes];
        largest = IntStream.range(0, axes).map(this::largestClaim).toArray();
        safe = new int[axes];
        Arrays.fill(safe, Decimals.FAR);
    }

    /** Whether a region can be walked. */
    public static boolean suits(Arrivals arrivals, Region region) {
        return region.isLinear() && Waits.areIndependent(arrivals);
    }

    /**
     * The readings just after some claims.
     *
     * @param surpluses whether the surpluses are wanted too
     */
    public Readings upTo(int[] counts, boolean surpluses) {
        Readings readings = new Readings(counts.length);
        int last = Arrays.stream(counts).max().orElseThrow();
        recovery = RecoveryTime.upTo(stream.arrivals(), last);
        while (steps < last) {
            if (2 * steps < last) {
                coarsen();
            }
            for (int axis = 0; axis < axes && !surpluses && !region.hasFloors(); axis++) {
                setSafe(axis, (double) last * largest[axis]);
            }
            next();
            for (int k = 0; k < counts.length; k++) {
                if (counts[k] == steps) {
                    readings.read(k, floored(), axis -> span(axis) / 2, this::span);
                    readings.add(k, 0, lost);
                }
            }
        }
        return readings;
    }

    /** For a walk without end: holds back each surplus where it is as good as safe, so that long waits are cut short. */
    void capWhenSafe() {
        capsWhenSafe = region.rule() != EventTerm.Rule.SOME;
        IntStream.range(0, axes).forEach(this::findSafe);
    }

    @Override
    public Line alone(int axis, int last) {
        double drift = Ultimate.drift(stream.arrivals(), stream.claims(), region.axis(axis));
        if (drift <= 0) {
            return Line.of(0, last, cell -> 0);
        }
        Line earned = income(Waits.law(stream.arrivals(), Integer.MAX_VALUE), new int[] {axis}, 1e-16, true)
                .marginal(0);
        Cells gain = Separable.of(earned.reflected());
        int kind = stream.claims().kinds() - 1;
        WalkMaximum.StepLaw law =
                top -> new Convolver(claim(kind, new int[] {axis}, any -> top + earned.last()), budget)
                        .apply(gain, Box.of(1, any -> -Decimals.FAR, any -> top))
                        .marginal(0);
        // Only the faint tail of a wait goes deeper than a quarter of the way.
        return new Line(0, WalkMaximum.cdf(law, -drift / span(axis), last, earned.last() / 4 + 1, budget));
    }

    @Override
    protected void doubleSpan(int axis) {
        doublings[axis]++;
        largest[axis] = largestClaim(axis);
        step = null;
        findSafe(axis);
    }

    private void findSafe(int axis) {
        if (capsWhenSafe) {
            Line chances = alone(axis, LOOK_AHEAD);
            setSafe(
                    axis,
                    IntStream.rangeClosed(0, LOOK_AHEAD)
                            .filter(cell -> Math.abs(1 - chances.at(cell)) <= negligible() / axes)
                            .findFirst()
                            .orElse(Decimals.FAR));
        }
    }

    /** Says that no surplus beyond so many cells is any better. */
    private void setSafe(int axis, double cells) {
        safe[axis] = region.rule() == EventTerm.Rule.SOME ? Decimals.FAR : (int) Math.min(Decimals.FAR, cells);
    }

    @Override
    public void next() {
        boolean some = region.rule() == EventTerm.Rule.SOME;
        mass = steps == 0 ? beforeFirstClaim() : mass;
        if (!mass.box().isEmpty()) {
            Step now = step();
            double before = some ? mass.total() : 0;
            Box within = Box.of(axes, axis -> -Decimals.FAR, axis -> saturates() ? Decimals.FAR : deepest(axis));
            mass = now.convolver.apply(mass, within).dense(budget);
            if (some && !mass.box().isEmpty()) {
                lost += Math.abs(before - mass.total());
                for (int axis = 0; axis < axes && saturates(); axis++) {
                    mass = mass.within(axis, -Decimals.FAR, deepest(axis), budget);
                }
                mass = RuinCheck.survivingSome(mass, Collections.nCopies(axes, Barrier.upTo(0)));
            }
            mass = trimmed(capped(mass));
            lost += negligible() * (capsWhenSafe ? 2 : 1);
        }
        steps++;
    }

    private double span(int axis) {
        return Math.scalb(lattice.ruler(region.axis(axis).parties()).span(), doublings[axis]);
    }

    /** The income of one wait on some axes, in cells: whole, or as far as it is of use. */
    private Cells income(ContinuousLaw pause, int[] on, double tail, boolean whole) {
        double longest = Waits.longest(pause, tail);
        List<Curve> shares = Arrays.stream(on)
                .mapToObj(axis -> Curve.IDENTITY
                        .times(rate(axis) / span(axis))
                        .then(whole ? Curve.IDENTITY : Curve.layer(0, useful(axis))))
                .toList();
        int[] finer = finer(on);
        List<Mesh.Axis> mesh = IntStream.range(0, on.length)
                .mapToObj(k -> new Mesh.Axis(
                        1 << k,
                        Math.scalb(1.0, -finer[k]),
                        finerCap(budget.allocate(shares.get(k).at(longest) + 3), finer[k])))
                .toList();
        return Doubling.coarser(
                new Kernels(Aggregator.FAST, budget)
                        .ofClaim(pause, shares, new Mesh(mesh, Rounding.MOMENTS, lattice.moments(), false)),
                finer,
                budget);
    }

    /** A claim's law on some axes, right up to a cell on each. */
    private Cells claim(int kind, int[] on, IntUnaryOperator cap) {
        int[] finer = finer(on);
        List<Mesh.Axis> mesh = IntStream.range(0, on.length)
                .mapToObj(k -> new Mesh.Axis(
                        region.axis(on[k]).parties(),
                        Math.scalb(span(on[k]), -finer[k]),
                        finerCap(cap.applyAsInt(k), finer[k])))
                .toList();
        return Doubling.coarser(stream.claims().cells(kind, lattice.mesh(mesh), budget), finer, budget);
    }

    private int[] finer(int[] on) {
        return Arrays.stream(on).map(axis -> Math.min(FINER, doublings[axis])).toArray();
    }

    private double useful(int axis) {
        return (double) safe[axis] + largest[axis];
    }

    /** The cell beyond which claims are negligible, as they are above a layer's limit; far if they have a long tail. */
    private int largestClaim(int axis) {
        int cap = axes == 1 ? 0 : 1000;
        int most = 0;
        for (int kind = 0; kind < stream.claims().kinds() && most < Decimals.FAR; kind++) {
            Line claim = stream.claims()
                    .cells(
                            kind,
                            lattice.positiveMesh(new Mesh.Axis(region.axis(axis).parties(), span(axis), cap)),
                            budget)
                    .marginal(0);
            int last = claim.last();
            for (double beyond = 1 - claim.total(); last > 0 && (beyond += claim.at(last)) < negligible(); ) {
                last--;
            }
            most = 1 - claim.total() > negligible() ? Decimals.FAR : Math.max(most, last + 1);
        }
        return most;
    }

    private double rate(int axis) {
        return region.axis(axis).ceiling().lastRate();
    }

    private Step step() {
        ContinuousLaw pause = Waits.law(stream.arrivals(), steps);
        int kind = Math.min(steps, stream.claims().kinds() - 1);
        Step last = step;
        boolean same = last != null && steps > 1 && last.pause.equals(pause) && last.kind == kind;
        if (last != null && same && last.reach.contains(needed(last.earned, 1))) {
            return last;
        }
        Cells earned = steps == 0
                ? Separable.point(new int[axes])
                : income(pause, IntStream.range(0, axes).toArray(), negligible() / 3, false)
                        .reflected();
        Box reach = needed(earned.box(), steps == 0 ? 1 : 1.5);
        // Doubling a span can spread a claim of nothing below zero.
        Box claims = Box.of(axes, axis -> -2, axis -> Math.min(reach.last(axis), largest[axis] + 2));
        Cells claim = saturates()
                ? Saturation.of(claims, on -> claim(kind, on, k -> claims.last(on[k])), budget)
                : claim(kind, IntStream.range(0, axes).toArray(), claims::last);
        Grid both = new Convolver(claim, budget)
                .apply(earned, Box.of(axes, axis -> -Decimals.FAR, reach::last))
                .dense(budget);
        Step fresh = new Step(pause, kind, earned.box(), reach, new Convolver(trimmed(both), budget));
        step = fresh;
        return fresh;
    }

    /** The claims that can leave some path above its deepest cell. */
    private Box needed(Box earned, double room) {
        return Box.of(
                axes,
                axis -> 0,
                axis -> budget.allocate(deepest(axis)
                        + room * Math.max(1, -(double) mass.box().first(axis) - earned.first(axis))));
    }

    /** Whether a deeper deficit is as hopeless as the deepest, and so is kept there. Otherwise it counts as lost. */
    private boolean saturates() {
        return region.rule() == EventTerm.Rule.SOME && recovery.ends();
    }

    /** The cell of the deepest deficit that is told apart. */
    private int deepest(int axis) {
        return region.rule() == EventTerm.Rule.SOME
                ? budget.allocate(2 + rate(axis) * recovery.time(steps) / span(axis))
                : 0;
    }

    private Grid beforeFirstClaim() {
        return FirstWait.surpluses(
                Waits.law(stream.arrivals(), 0),
                negligible() / 3,
                IntStream.range(0, axes)
                        .mapToObj(axis -> FirstWait.Rise.of(
                                region.axis(axis).ceiling(),
                                stream.claimAtoms()
                                        .ofClaim(region.axis(axis).parties())
                                        .claim(),
                                span(axis),
                                useful(axis)))
                        .toList(),
                budget);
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
                result = result.within(axis, -(int) reach, Decimals.FAR, budget);
            }
        }
        return result;
    }
}
