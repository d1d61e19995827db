package org.ruinsheet.engine.internal.richardson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Attempt;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Failure;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Estimate;

/**
 * Refines a lattice one axis at a time, always the one with the largest error, so that an axis with atoms can be far finer
 * than a smooth one. Each axis's error is estimated and extrapolated along that axis, and the errors add up.
 *
 * <p>What a finer span does to the atoms of one axis hardly depends on the other spans, so it is found with those wider
 * than they have been (the combination technique of sparse grids).
 */
final class AxisRefinement {
    /** An axis may go back over levels on which no result changed by more than this many tolerances. */
    private static final double CALM = 8;

    /** An axis counts as having atoms once their doubt has taken this share of the tolerance. */
    private static final double ROUGH = 0.1;

    /** The share of the tolerance that one step may lose by wider spans on other axes. */
    private static final double DISTORTION = 0.03;

    private final Discretization.ByAxis lattices;
    private final Tolerance tolerance;
    private final Budget budget;
    private final List<Axis> axes = new ArrayList<>();
    private Coupling coupling = Coupling.UNKNOWN;

    private double[] values = new double[0];
    private Extrapolation estimate = Extrapolation.NONE;

    /** What is known of one axis, for each result. It is kept while others are refined, which changes it little. */
    private static final class Axis {
        int level;
        List<Richardson> richardson = List.of();
        double[] doubts = new double[0];
        boolean rough;

        /** The coarsest level from which the results have changed little. */
        int calm;

        /** By how much they have, as a share of the smaller of a result and its complement. */
        double[] drift = new double[0];

        /** What its last lattice took, if that was for this axis alone. */
        double effort;

        /** By how much that grows with each halving. */
        double growth = 2;

        /** Why it cannot be refined further. */
        @Nullable
        Failure stuck;

        void took(double latest) {
            growth = effort > 0 ? Math.max(2, Math.min(4, latest / effort)) : 2;
            effort = latest;
        }
    }

    AxisRefinement(Discretization.ByAxis lattices, Tolerance tolerance, Budget budget) {
        this.lattices = lattices;
        this.tolerance = tolerance;
        this.budget = budget;
    }

    /**
     * Gives up if the limits come before the tolerance.
     *
     * @param start each axis's level: at least the third, or the second if their {@link Coupling} is weak there
     * @param effort what that lattice took
     */
    List<Estimate> converge(List<Integer> start, double effort) {
        values = lattices.values(start).clone();
        start.forEach(level -> axes.add(new Axis()));
        if (Collections.min(start) < Richardson.FEWEST - 1) {
            beginEarly(start);
        } else {
            begin(start);
        }
        // An estimate with nothing to spare will do once the next lattice has confirmed it.
        for (double share = Extrapolation.SHARE; !(judge().shortfall() <= share); ) {
            share = estimate.isTolerable() ? 1 : Extrapolation.SHARE;
            int worst = worst();
            Failure stuck = axes.get(worst).stuck;
            if (stuck != null) {
                return estimate.orAbandon(stuck);
            }
            if (budget.attempt(same -> refine(worst, start, effort)) instanceof Attempt.Failed<?> failed) {
                axes.get(worst).stuck = failed.failure();
            }
        }
        return estimate.results();
    }

    private void begin(List<Integer> start) {
        for (int axis = 0; axis < start.size(); axis++) {
            climb(axis, start);
            double[] first = lattices.doubts(Collections.nCopies(start.size(), 0), axis);
            axes.get(axis).rough |= largestRatio(i -> first[i]) > ROUGH;
        }
        if (axes.stream().noneMatch(axis -> axis.rough)) {
            coupling = Coupling.upTo(Richardson.MOST - 1, lattices, start, tolerance);
        }
    }

    /** Each axis gets its third level by itself. */
    private void beginEarly(List<Integer> start) {
        coupling = Coupling.upTo(1, lattices, start, tolerance);

        for (int axis = 0; axis < start.size(); axis++) {
            axes.get(axis).level = start.get(axis);
            if (lattices.isExact(axis, start.get(axis))) {
                axes.get(axis).richardson = Collections.nCopies(values.length, Richardson.EXACT);
                axes.get(axis).doubts = new double[values.length];
            } else {
                step(axis, next(axis, start));
            }
        }
    }

    /** The axis with the largest error that can be refined; but one that cannot, if those already decide the outcome. */
    private int worst() {
        int worst = -1;
        int stuck = -1;
        double fixed = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            if (axes.get(axis).stuck != null) {
                stuck = axis;
                fixed += shortfall(axis);
            } else if (worst < 0
                    || (shortfall(axis) > shortfall(worst) && !lattices.isExact(axis, axes.get(axis).level))) {
                worst = axis;
            }
        }
        return stuck >= 0 && (worst < 0 || fixed > 1 || estimate.isTolerable()) ? stuck : worst;
    }

    /** Halves one span, and gives the lattice that it took. */
    private List<Integer> refine(int refined, List<Integer> start, double effort) {
        Axis own = axes.get(refined);
        List<Integer> next = next(refined, start);
        double halvings = IntStream.range(0, axes.size())
                .map(axis -> next.get(axis) - start.get(axis))
                .sum();
        Refinement.admit(
                next.get(refined), Math.max(effort * Math.pow(2, halvings), own.growth * own.effort), estimate, budget);
        step(refined, next);
        return next;
    }

    /** The lattice on which an axis gets its next level. */
    private List<Integer> next(int refined, List<Integer> start) {
        Axis own = axes.get(refined);
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axis == refined ? own.level + 1 : beside(own, axis, start.get(axis)))
                .toList();
    }

    /** Adds what that lattice does to the results. */
    private void step(int refined, List<Integer> next) {
        double before = budget.spent();
        double[] finer = lattices.values(next);
        axes.get(refined).took(budget.spent() - before);

        climb(refined, next);
        Vectors.addScaled(values, 1, finer);
        Vectors.addScaled(values, -1, lattices.values(coarser(next, refined, 1)));
    }

    /** The level of an axis while another is refined. */
    private int beside(Axis refined, int axis, int start) {
        Axis other = axes.get(axis);
        if (coupling.back() > 0 && !lattices.isExact(axis, start)) {
            return start - coupling.back();
        }
        return mayWiden(other, refined) ? other.calm : other.level;
    }

    /** What refining one axis does is distorted by about as large a share as widening another moves the results. */
    private boolean mayWiden(Axis axis, Axis refined) {
        return (axis.rough || refined.rough)
                && largestRatio(i -> refined.richardson.get(i).plainError() * axis.drift[i]) <= DISTORTION;
    }

    /** Learns an axis's errors from a lattice, and from those that are coarser on this axis alone. */
    private void climb(int axis, List<Integer> levels) {
        int level = levels.get(axis);
        boolean exact = lattices.isExact(axis, level);
        List<double[]> results = IntStream.rangeClosed(0, Math.min(level, Richardson.MOST - 1))
                .mapToObj(k -> lattices.values(coarser(levels, axis, exact ? 0 : k)))
                .toList();
        double[] doubts = lattices.doubts(levels, axis);
        Axis known = axes.get(axis);
        int calm = level;
        while (!exact && level - calm + 1 < results.size() && isCalm(levels, coarser(levels, axis, level - calm + 1))) {
            calm--;
        }
        boolean stillCalm = calm < level && known.drift.length > 0;
        double[] coarse = results.get(stillCalm ? 1 : level - calm);
        double[] drift = new double[values.length];
        Arrays.setAll(
                drift,
                i -> (stillCalm ? known.drift[i] : 0)
                        + Math.abs(results.get(0)[i] - coarse[i])
                                / (Math.min(Math.abs(values[i]), Math.abs(1 - values[i])) + 1e-12));
        known.drift = drift;
        known.calm = stillCalm ? known.calm : calm;
        known.level = level;
        known.richardson = IntStream.range(0, values.length)
                .mapToObj(i -> Richardson.of(results.size(), k -> results.get(k)[i]))
                .toList();
        known.doubts = doubts;
        known.rough |= largestRatio(i -> known.doubts[i]) > ROUGH;
    }

    private boolean isCalm(List<Integer> fine, List<Integer> coarse) {
        return isCalm(lattices.values(fine), lattices.values(coarse))
                && isCalm(lattices.coupled(fine), lattices.coupled(coarse));
    }

    private boolean isCalm(double[] fine, double[] coarse) {
        return largestRatio(i -> Math.abs(fine[i] - coarse[i])) <= CALM;
    }

    private static List<Integer> coarser(List<Integer> levels, int axis, int by) {
        return Coupling.coarser(levels, List.of(axis), by);
    }

    private Extrapolation judge() {
        double[] extrapolated = values.clone();
        double[] errors = new double[values.length];
        double[] doubts = new double[values.length];
        Arrays.setAll(doubts, coupling::doubt);
        for (Axis axis : axes) {
            for (int i = 0; i < values.length; i++) {
                extrapolated[i] += axis.richardson.get(i).remainder();
                errors[i] += axis.richardson.get(i).error();
                doubts[i] += axis.doubts[i];
            }
        }
        estimate = Extrapolation.of(
                extrapolated,
                errors,
                doubts,
                tolerance,
                lattices.name(axes.stream().map(axis -> axis.level).toList()));
        return estimate;
    }

    private double shortfall(int axis) {
        Axis known = axes.get(axis);
        return largestRatio(i -> known.richardson.get(i).error() + known.doubts[i]);
    }

    /** To the error that each result is allowed. */
    private double largestRatio(IntToDoubleFunction amount) {
        return tolerance.largestRatio(values, amount);
    }
}
