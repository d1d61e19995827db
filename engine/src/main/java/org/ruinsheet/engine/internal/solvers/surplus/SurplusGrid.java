package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.process.PeriodTerms;

/** The points at which one surplus is followed, which are even near a centre and widen fast away from it, and the moves among them. */
final class SurplusGrid {
    /** The first grid's cells, in the measure that {@link #stretched} gives, and their least number above the threshold. */
    private static final double FIRST_WIDTH = 0.07;

    private static final int FEWEST = 16;

    /** A grid reaches at most so many spreads from its centre. */
    private static final double FURTHEST = 1e9;

    private final List<PeriodStep> steps;
    private final int level;
    private final Function<PeriodTerms, double[]> layout;
    private final Map<List<?>, PeriodStep.Row[]> latest = new HashMap<>();

    private SurplusGrid(List<PeriodStep> steps, int level, Function<PeriodTerms, double[]> layout) {
        this.steps = steps;
        this.level = level;
        this.layout = layout;
    }

    /**
     * For a surplus that ends at its ruin.
     *
     * @param steps by period; the last repeats
     * @param top more than the surplus can become
     */
    static SurplusGrid aboveThreshold(List<PeriodStep> steps, int periods, double top, int level) {
        double scale = scale(steps, periods);
        double barrier =
                steps.stream().mapToDouble(step -> step.terms().barrier()).max().orElseThrow();
        double reach = stretched(Math.max(1e-6, Math.min(top, barrier) / scale));
        int cells = Math.max(FEWEST, (int) (reach / FIRST_WIDTH)) << level;
        return new SurplusGrid(steps, level, terms -> {
            double end = Math.min(reach, stretched(Math.max(1e-6, (terms.barrier() - terms.threshold()) / scale)));
            return IntStream.rangeClosed(0, cells)
                    .mapToDouble(k -> terms.threshold() + scale * Math.sinh(Math.sinh(end * k / cells)))
                    .toArray();
        });
    }

    /** For one that is carried on through ruin. Dividends can leave an atom at the reserve, the threshold and the barrier. */
    static SurplusGrid around(
            double reserve, List<PeriodStep> steps, int periods, double bottom, double top, int level) {
        double scale = scale(steps, periods);
        return new SurplusGrid(steps, level, terms -> {
            double end = Math.min(terms.barrier(), Math.min(top, reserve + FURTHEST * scale));
            double centre = Math.min(reserve, end);
            double start = Math.max(Math.min(bottom, centre - scale), centre - FURTHEST * scale);
            double[] knots = DoubleStream.of(start, terms.threshold(), centre, end)
                    .filter(knot -> knot >= start && knot <= end)
                    .sorted()
                    .distinct()
                    .toArray();
            DoubleStream.Builder points = DoubleStream.builder().add(start);
            for (int k = 1; k < knots.length; k++) {
                double from = stretched((knots[k - 1] - centre) / scale);
                double length = stretched((knots[k] - centre) / scale) - from;
                int cells = (int) Math.ceil(length / FIRST_WIDTH) << level;
                for (int cell = 1; cell < cells; cell++) {
                    points.add(centre + scale * Math.sinh(Math.sinh(from + length * cell / cells)));
                }
                points.add(knots[k]);
            }
            return points.build().distinct().toArray();
        });
    }

    /** Of the size of the surplus's range over so many periods. */
    static double scale(List<PeriodStep> steps, int periods) {
        DoubleSummaryStatistics thresholds =
                steps.stream().mapToDouble(step -> step.terms().threshold()).summaryStatistics();
        return steps.stream()
                        .mapToDouble(step -> 2 * Math.pow(periods, 0.25) * step.spread() + periods * step.fall())
                        .max()
                        .orElseThrow()
                + thresholds.getMax()
                - thresholds.getMin();
    }

    /** A surplus is sinh(sinh(x)) scales from the centre; this is x. */
    private static double stretched(double scales) {
        return FastMath.asinh(FastMath.asinh(Math.min(FURTHEST, scales)));
    }

    /** The last period whose terms are its own. */
    int steadyFrom() {
        return steps.size();
    }

    PeriodStep step(int period) {
        return steps.get(Math.min(period, steps.size()) - 1);
    }

    /** Those of a period's return, from a surplus. */
    Atoms returns(int period, double surplus) {
        return step(period).returns(surplus, level);
    }

    /** At a period's end. */
    double[] points(int period) {
        return layout.apply(step(period).terms());
    }

    int cells() {
        return points(1).length - 1;
    }

    /** From the points before a period that is not the first. Periods that are alike share them. */
    PeriodStep.Row[] rows(int period, Budget budget) {
        List<?> key = List.of(step(period - 1), step(period));
        latest.keySet().retainAll(List.of(key));
        return latest.computeIfAbsent(key, fresh -> rows(period, points(period - 1), budget));
    }

    PeriodStep.Row[] rows(int period, double[] from, Budget budget) {
        double[] to = points(period);
        double work = 25.0
                * from.length
                * (to.length - 1)
                * returns(period, from[from.length / 2]).count()
                / 2;
        budget.charge(work);
        budget.hold(2.0 * from.length * to.length);
        PeriodStep.Row[] rows = new PeriodStep.Row[from.length];
        Parallel.forEach(rows.length, work, k -> rows[k] = step(period).row(from[k], to, returns(period, from[k])));
        return rows;
    }

    /** By how much a straight line may miss in each cell: a smooth curve shows in second differences, and a jump whole in the third. */
    static double[] bends(double[] values) {
        double[] bends = new double[values.length];
        for (int k = 0; k + 1 < values.length; k++) {
            int at = Math.max(1, Math.min(values.length - 3, k));
            double left = values[at - 1] - 2 * values[at] + values[at + 1];
            double right = values[at] - 2 * values[at + 1] + values[at + 2];
            bends[k] =
                    Math.max(Math.max(Math.abs(left), Math.abs(right)) / 8, Math.abs(right - left) / (at == k ? 2 : 1));
        }
        return bends;
    }
}
