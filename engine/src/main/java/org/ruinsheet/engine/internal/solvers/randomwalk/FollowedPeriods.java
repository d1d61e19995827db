package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.List;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.rounding.Boundaries;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.EventTerm;

/**
 * Finds for how many periods the surviving mass must be followed before steady survival can take over. Axes are sets of parties, as bit masks.
 *
 * @param harmless an error that a search does not mind
 */
record FollowedPeriods(SurplusProcess process, LaterRuin later, Accuracy accuracy, double harmless, Budget budget) {
    private static final int MOST_PERIODS = 1024;

    /** Up to this many periods, following the mass itself until the bounds close is quicker than a walk. */
    private static final int FEW_PERIODS = 13;

    /**
     * The joint survival of some axes, with its weight in the event.
     *
     * @param periods how long the mass is followed
     * @param open whether Fréchet's bounds are then still too far apart
     */
    record Term(double coefficient, List<Integer> axes, int periods, boolean open) {}

    Term term(double coefficient, List<Integer> all) {
        // A party that never pays is never ruined.
        List<Integer> paying =
                all.stream().filter(axis -> !later.steady(axis).isSafe()).toList();
        List<Integer> axes =
                later.isRounded() || paying.isEmpty() || process.periods().steadyFrom() > 1 ? all : paying;
        int faded = axes.stream().mapToInt(this::withAtoms).max().orElseThrow();
        boolean smooth = paying.equals(axes)
                && later.axes(axes).size() > 1
                && axes.stream().noneMatch(axis -> later.isExact(axis, faded));
        int periods = faded;
        while (axes.size() > 1 && !isClosed(axes, periods)) {
            if (smooth && periods >= FEW_PERIODS) {
                return new Term(coefficient, axes, faded, true);
            }
            periods = longer(periods);
        }
        return new Term(coefficient, axes, periods, false);
    }

    /** Whether the bounds on later ruin meet after some periods, as they do once all axes but one are as good as safe. */
    private boolean isClosed(List<Integer> axes, int periods) {
        List<LaterRuin.Rest> alone = later.axes(axes).stream()
                .map(axis -> later.after(
                        axis.bearers().stream().map(EventTerm.Bearer::parties).toList(), periods, 1))
                .toList();
        double gap = alone.stream().mapToDouble(LaterRuin.Rest::most).sum()
                - alone.stream().mapToDouble(LaterRuin.Rest::least).max().orElseThrow();
        return gap <= allowed(axes, periods) / 2;
    }

    /** The error that the least of some axes' own ruins allows. */
    private double allowed(List<Integer> axes, int periods) {
        double ruin = axes.stream()
                .map(axis -> later.after(List.of(axis), periods, 1))
                .mapToDouble(rest -> 1 - rest.mass() + rest.least())
                .min()
                .orElseThrow();
        return Math.max(accuracy.ofProbability(ruin), harmless);
    }

    /** The periods up to which the terms vary, or an atom that matters may lie close to an axis's funds. */
    private int withAtoms(int axis) {
        int varying = process.periods().steadyFrom() - 1;
        int faded = varying;
        while (later.steady(axis).largestJump() > 1e-9 && !later.isExact(axis, faded) && !hasFaded(axis, faded)) {
            faded = longer(faded);
        }
        if (faded == varying || later.isExact(axis, faded)) {
            return faded;
        }
        Boundaries boundaries = process.periods().boundaries(axis, faded, budget);
        double close = later.steady(axis).deviation(budget);
        double light = allowed(List.of(axis), varying) / 100;
        for (; faded > longer(varying); faded--) {
            double funds = later.funds(axis, faded);
            if (holdsHeavy(boundaries.atoms(faded), funds - close, funds + close, light)) {
                break;
            }
        }
        return faded;
    }

    private int longer(int periods) {
        if (periods >= MOST_PERIODS) {
            throw Abandoned.unsupported("more than " + MOST_PERIODS + " periods before the outcome is settled");
        }
        return Math.max(4, periods + periods / 2);
    }

    /** Whether the atoms that come close to the income, and so to any funds, are too light to matter. */
    private boolean hasFaded(int axis, int periods) {
        double income = later.income(axis, periods);
        return income > 0
                && !holdsHeavy(
                        process.periods().boundaries(axis, periods, budget).atoms(periods),
                        Math.max(income / 2, income - later.steady(axis).deviation(budget)),
                        Double.MAX_VALUE,
                        accuracy.tolerance() / 100);
    }

    private static boolean holdsHeavy(Atoms atoms, double from, double to, double light) {
        return atoms.between(from, to).heavierThan(light).count() > 0;
    }
}
