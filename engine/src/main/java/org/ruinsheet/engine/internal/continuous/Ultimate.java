package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.model.Arrivals;

/**
 * Survival for ever in one region.
 *
 * <p>Each party's own chance is known from any surplus. Those chances bound the joint one, whatever the dependence
 * (Fréchet), and the bounds close as soon as one party is out of danger. So the surpluses are walked until then.
 */
final class Ultimate {
    private static final int MOST_CLAIMS = 20_000;
    private static final int BETWEEN_LOOKS = 8;
    private static final int LOOK_AHEAD = 500;

    private final Setting setting;
    private final Region region;
    private final Lattice lattice;
    private final double allowed;
    private final double[] drifts;
    private final Walk walk;
    private final Line[] alone;
    private final Work work;

    private Ultimate(Setting setting, Region region, Lattice lattice, double[] drifts, double allowed, Work work) {
        this.setting = setting;
        this.region = region;
        this.lattice = lattice;
        this.drifts = drifts;
        this.allowed = allowed;
        this.work = work;
        walk = new Walk(setting, region, lattice, allowed * 1e-3, work);
        alone = new Line[region.size()];
        Arrays.fill(alone, Line.EMPTY);
    }

    /** Whether the formula for Poisson arrivals serves a region. */
    static boolean isClassical(Portfolio portfolio, Region region) {
        return region.size() <= 1 && portfolio.claims().kinds() == 1 && Waits.isPoisson(portfolio.arrivals());
    }

    /** Whether a premium at or below the expected claims makes ruin certain. */
    static boolean isDoomed(Arrivals arrivals, Claims claims, Region region) {
        DoubleStream drifts = Arrays.stream(drifts(arrivals, claims, region));
        return region.rule() == Region.Rule.SOME
                ? drifts.allMatch(drift -> drift <= 0)
                : drifts.anyMatch(drift -> drift <= 0);
    }

    /** @param allowed the doubt that may be left */
    static Readings survival(
            Setting setting, Region region, Lattice lattice, boolean classical, double allowed, Work work) {
        if (lattice.moments() > 0 && isDoomed(setting.arrivals(), setting.claims(), region)) {
            return Readings.sure(1, 0);
        }
        if (!Walk.suits(setting.arrivals(), region) || (!classical && lattice.rounded() != null)) {
            throw new Overload(
                    "a horizon without end, which a lattice serves only for steady premiums and independent waits"
                            + (lattice.rounded() != null
                                    ? ", and with a span only for one party under Poisson arrivals"
                                    : ""),
                    Double.POSITIVE_INFINITY);
        }
        if (classical) {
            return Readings.sure(
                    1,
                    Ladders.ofPoisson(
                            setting.claims(), Waits.longRunRate(setting.arrivals()), region.axis(0), lattice, work));
        }
        return new Ultimate(
                        setting, region, lattice, drifts(setting.arrivals(), setting.claims(), region), allowed, work)
                .run();
    }

    /** On each axis, the income less the loss for each late claim; zero if they are equal as decimals. */
    private static double[] drifts(Arrivals arrivals, Claims claims, Region region) {
        return region.axes().stream()
                .mapToDouble(axis -> {
                    double income = axis.ceiling().lastRate() / Waits.longRunRate(arrivals);
                    double mean = claims.mean(axis.parties());
                    return mean == 0
                            ? Math.max(income, Double.MIN_NORMAL)
                            : income > mean * (1 + 1e-11) ? income - mean : 0;
                })
                .toArray();
    }

    private Readings run() {
        int steady = Math.max(setting.claims().kinds() - 1, Waits.steadyFrom(setting.arrivals()));
        for (int axis = 0; axis < region.size() && region.size() > 1 && steady == 0; axis++) {
            // A surplus that is held back may be so at every claim, hence the margin.
            alone(axis, LOOK_AHEAD);
            int cells = safeFrom(axis, allowed * 1e-3);
            walk.setSafe(axis, cells <= alone[axis].last() ? cells : Decimals.FAR);
        }
        Readings settled = new Readings(1);
        while (walk.claims() < MOST_CLAIMS) {
            walk.next(1);
            if (walk.claims() < steady || (walk.claims() > steady + 1 && walk.claims() % BETWEEN_LOOKS > 0)) {
                continue;
            }
            Grid mass = walk.mass();
            Readings all = bounds(mass).plus(1, settled);
            if (all.doubt(0) <= allowed || mass.box().isEmpty()) {
                all.add(0, 0, walk.lost() + allowed * 1e-3 * walk.claims());
                return all;
            }
            if (region.size() == 2) {
                walk.keep(Box.of(2, axis -> -safeFrom(axis, allowed / 2), mass.box()::last));
                Readings kept = bounds(walk.mass());
                settled = new Readings(1);
                settled.add(0, all.survival(0) - kept.survival(0), all.doubt(0) - kept.doubt(0));
            }
        }
        throw new Overload(
                "more than " + MOST_CLAIMS + " claims before a party is out of danger", Double.POSITIVE_INFINITY);
    }

    /** The surplus, in cells, beyond which a party is all but safe. */
    private int safeFrom(int axis, double risk) {
        int cell = 0;
        while (cell <= alone[axis].last() && Math.abs(1 - alone[axis].at(cell)) > risk) {
            cell++;
        }
        return cell;
    }

    /** The middle of the bounds on the survival of some mass, with half their distance as its doubt. */
    private Readings bounds(Grid mass) {
        Readings readings = new Readings(1);
        Box box = mass.box();
        if (box.isEmpty()) {
            return readings;
        }
        work.spend(8 * box.volume());
        int last = box.axes() - 1;
        Line[] chances = IntStream.rangeClosed(0, last)
                .mapToObj(axis -> alone(axis, -box.first(axis)))
                .toArray(Line[]::new);
        boolean some = region.rule() == Region.Rule.SOME;
        for (int row = 0, rows = box.rows(), width = box.size(last); row < rows; row++) {
            int[] cell = box.rowStart(row);
            DoubleSummaryStatistics others = IntStream.range(0, last)
                    .mapToDouble(axis -> 1 - chances[axis].at(-cell[axis]))
                    .summaryStatistics();
            for (int j = 0; j < width; j++) {
                double ruin = 1 - chances[last].at(-cell[last] - j);
                double least = some ? 0 : Math.max(others.getMax(), ruin);
                double most =
                        some ? Math.min(others.getMin(), ruin) : last == 0 ? ruin : Math.min(1, others.getSum() + ruin);
                double here = mass.valuesUnsafe()[row * width + j];
                readings.add(0, here * (1 - (least + most) / 2), Math.abs(here * (most - least)) / 2);
            }
        }
        return readings;
    }

    /** A party's own chance of survival, by the cell of its surplus, up to some cell at least. */
    private Line alone(int axis, int last) {
        if (alone[axis].last() < last && drifts[axis] > 0) {
            int parties = region.axis(axis).parties();
            int kind = setting.claims().kinds() - 1;
            alone[axis] = Ladders.ofWalk(
                    walk.income(Waits.law(setting.arrivals(), Integer.MAX_VALUE), new int[] {axis}, 1e-18, true)
                            .marginal(0),
                    cap -> setting.claims()
                            .cells(kind, lattice.mesh(List.of(lattice.axis(parties, cap))), work)
                            .marginal(0),
                    drifts[axis] / walk.span(axis),
                    region.size() == 1 ? last : 2 * last,
                    work);
        }
        return alone[axis];
    }
}
