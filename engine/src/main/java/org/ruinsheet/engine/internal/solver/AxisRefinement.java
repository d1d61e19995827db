package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Bounds;

/**
 * Refines a lattice one axis at a time, always the one with the largest error, so that an axis with atoms can be far finer
 * than a smooth one. Each axis's error is estimated and extrapolated along that axis, and the errors add up.
 *
 * <p>What a finer span does to the atoms of one axis hardly depends on the other spans, so it is found with those wider
 * than they have been (the combination technique of sparse grids).
 */
public final class AxisRefinement {
    /** An axis may go back over levels on which no result changed by more than this many tolerances. */
    private static final double CALM = 8;

    /** An axis counts as having atoms once their doubt has taken this share of the tolerance. */
    private static final double ROUGH = 0.1;

    /** The share of the tolerance that one step may lose by wider spans on other axes. */
    private static final double DISTORTION = 0.03;

    private final Lattices lattices;
    private final Refinement.Tolerance tolerance;
    private final Patience patience;
    private final List<Axis> axes = new ArrayList<>();
    private double[] values = new double[0];
    private Estimate estimate = Estimate.NONE;

    /** The results on lattices with a level for each axis. Those that have been computed cost nothing again. */
    public interface Lattices {
        double[] values(List<Integer> levels);

        /** One axis's part in the doubts of those results. */
        double[] doubts(List<Integer> levels, int axis);

        boolean isExact(int axis, int level);

        /** Says what was computed, for the user. */
        String name(List<Integer> levels);
    }

    /** What is known of one axis, for each result. It is kept while others are refined, which changes it little. */
    private static final class Axis {
        int level;
        List<Ladder> ladders = List.of();
        double[] doubts = new double[0];
        boolean rough;

        /** The coarsest level from which the results have changed little. */
        int calm;

        /** By how much they have, as a share of the smaller of a result and its complement. */
        double[] drift = new double[0];

        /** The longest array that refining it has taken, as far as is known. */
        int cells;

        /** Why it cannot be refined further. */
        @Nullable
        Overload stuck;
    }

    /** @param patience has the work that the lattices draw on */
    public AxisRefinement(Lattices lattices, Refinement.Tolerance tolerance, Patience patience) {
        this.lattices = lattices;
        this.tolerance = tolerance;
        this.patience = patience;
    }

    /**
     * Throws {@link Overload} if the limits come before the tolerance.
     *
     * @param start each axis's level, which is at least the third
     * @param effort what that lattice took
     */
    public List<Bounds> converge(List<Integer> start, double effort) {
        try {
            values = lattices.values(start).clone();
            for (int axis = 0; axis < start.size(); axis++) {
                axes.add(new Axis());
                climb(axis, start);
                double[] first = lattices.doubts(Collections.nCopies(start.size(), 0), axis);
                axes.get(axis).rough |= largestRatio(i -> first[i]) > ROUGH;
            }
            while (!(judge().shortfall() <= Estimate.SHARE)) {
                int worst = worst();
                try {
                    refine(worst, start, effort);
                } catch (Overload overload) {
                    axes.get(worst).stuck = overload;
                }
            }
            return estimate.results();
        } catch (Overload overload) {
            return estimate.orRefuse(overload);
        }
    }

    /** The axis with the largest error that can be refined, unless the others' errors already rule out success. */
    private int worst() {
        int worst = -1;
        double fixed = 0;
        Overload overload = null;
        for (int axis = 0; axis < axes.size(); axis++) {
            if (axes.get(axis).stuck != null) {
                overload = axes.get(axis).stuck;
                fixed += shortfall(axis);
            } else if (worst < 0
                    || (shortfall(axis) > shortfall(worst) && !lattices.isExact(axis, axes.get(axis).level))) {
                worst = axis;
            }
        }
        if (overload != null && (worst < 0 || fixed > 1 || estimate.isTolerable())) {
            throw overload;
        }
        return worst;
    }

    /** Halves one span, and adds what that does to the results. */
    private void refine(int refined, List<Integer> start, double effort) {
        List<Integer> next = new ArrayList<>();
        for (Axis axis : axes) {
            next.add(mayWiden(axis, axes.get(refined)) ? axis.calm : axis.level);
        }
        next.set(refined, axes.get(refined).level + 1);
        double halvings = IntStream.range(0, axes.size())
                .map(axis -> next.get(axis) - start.get(axis))
                .sum();
        double step = effort * Math.pow(2, halvings);
        Axis own = axes.get(refined);
        int ofAll = Math.max(1, axes.stream().mapToInt(this::halvings).sum());
        patience.require(
                next.get(refined),
                new Patience.Forecast(
                        step, step * (Math.pow(2, ofAll) - 1), own.cells * Math.pow(2, halvings(own)), ofAll),
                estimate);
        int longest = patience.work().longest();
        double[] finer = lattices.values(next);
        own.cells = patience.work().longest() > longest ? patience.work().longest() : own.cells;
        climb(refined, next);
        Vectors.addScaled(values, 1, finer);
        Vectors.addScaled(values, -1, lattices.values(coarser(next, refined, 1)));
    }

    /** What refining one axis does is distorted by about as large a share as widening another moves the results. */
    private boolean mayWiden(Axis axis, Axis refined) {
        return (axis.rough || refined.rough)
                && largestRatio(i -> refined.ladders.get(i).plainError() * axis.drift[i]) <= DISTORTION;
    }

    /** Learns an axis's errors from a lattice, and from those that are coarser on this axis alone. */
    private void climb(int axis, List<Integer> levels) {
        int level = levels.get(axis);
        boolean exact = lattices.isExact(axis, level);
        List<double[]> results = IntStream.rangeClosed(0, Math.min(level, Ladder.MOST - 1))
                .mapToObj(k -> lattices.values(coarser(levels, axis, exact ? 0 : k)))
                .toList();
        double[] doubts = lattices.doubts(levels, axis);
        Axis known = axes.get(axis);
        int calm = level;
        while (!exact && level - calm + 1 < results.size() && isCalm(results.get(0), results.get(level - calm + 1))) {
            calm--;
        }
        boolean stillCalm = calm < level && known.level > 0;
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
        known.ladders = IntStream.range(0, values.length)
                .mapToObj(i -> Ladder.of(results.size(), k -> results.get(k)[i]))
                .toList();
        known.doubts = doubts;
        known.rough |= largestRatio(i -> known.doubts[i]) > ROUGH;
    }

    private boolean isCalm(double[] fine, double[] coarse) {
        return largestRatio(i -> Math.abs(fine[i] - coarse[i])) <= CALM;
    }

    private static List<Integer> coarser(List<Integer> levels, int axis, int by) {
        List<Integer> coarser = new ArrayList<>(levels);
        coarser.set(axis, levels.get(axis) - by);
        return coarser;
    }

    private Estimate judge() {
        double[] extrapolated = values.clone();
        double[] errors = new double[values.length];
        double[] doubts = new double[values.length];
        for (Axis axis : axes) {
            for (int i = 0; i < values.length; i++) {
                extrapolated[i] += axis.ladders.get(i).remainder();
                errors[i] += axis.ladders.get(i).error();
                doubts[i] += axis.doubts[i];
            }
        }
        estimate = Estimate.of(
                extrapolated,
                errors,
                doubts,
                tolerance,
                lattices.name(axes.stream().map(axis -> axis.level).toList()));
        return estimate;
    }

    private double shortfall(int axis) {
        Axis known = axes.get(axis);
        return largestRatio(i -> known.ladders.get(i).error() + known.doubts[i]);
    }

    /** To the error that each result is allowed. */
    private double largestRatio(IntToDoubleFunction amount) {
        return tolerance.largestRatio(values, amount);
    }

    private int halvings(Axis axis) {
        return Patience.halvings(
                largestRatio(i -> axis.ladders.get(i).lastingError()), largestRatio(i -> axis.doubts[i]));
    }
}
