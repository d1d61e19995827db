package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.richardson.Tolerance;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solvers.surplus.SurplusMasses.Mean;
import org.ruinsheet.engine.question.Estimate;

/** The law of one surplus at a period's end under any returns, tax and dividends, with business carried on through ruin. */
public final class SurplusLaw {
    private final List<PeriodStep> steps;
    private final double reserve;
    private final int periods;
    private final double bottom;
    private final double top;
    private final double scale;
    private final Accuracy accuracy;
    private final Budget budget;

    /** @param party from 0, of a periodic process */
    public SurplusLaw(
            SurplusProcess process, int party, double reserve, int periods, Accuracy accuracy, Budget budget) {
        steps = PeriodStep.of(process, party, periods, budget);
        if (steps.stream().anyMatch(step -> step.terms().payout() == 1)) {
            // The chance of ending below an amount then jumps where the surplus passes it, which no grid follows.
            throw Abandoned.unsupported("a payout below 100%");
        }
        this.reserve = reserve;
        this.periods = periods;
        this.accuracy = accuracy;
        this.budget = budget;
        double least = reserve;
        double most = reserve;
        for (int period = 1; period <= periods; period++) {
            PeriodStep step = steps.get(Math.min(period, steps.size()) - 1);
            least = step.least(least);
            most = step.most(most);
        }
        scale = SurplusGrid.scale(steps, periods);
        bottom = least;
        top = most + scale;
    }

    /** That it is at most each amount. */
    public List<Estimate> chances(double[] amounts) {
        return refined(
                        (grid, last) -> Arrays.stream(amounts)
                                .mapToObj(x -> chance(last, x))
                                .toList(),
                        (i, value) -> accuracy.ofProbability(Math.min(value, 1 - value)))
                .stream()
                .map(Guards::probability)
                .toList();
    }

    /** For each level the quantile, or with {@code means} the mean of the quantiles above it. */
    public List<Estimate> quantiles(double[] levels, boolean means) {
        return refined(
                        (grid, last) -> Arrays.stream(levels)
                                .mapToObj(level -> {
                                    double[] points = grid.points(periods);
                                    Mean quantile = quantile(last, level, points[0], points[points.length - 1]);
                                    return means
                                            ? tailMean(last, level, quantile.value(), points[points.length - 1])
                                            : quantile;
                                })
                                .toList(),
                        (i, value) -> accuracy.ofAmount(value, scale))
                .stream()
                .map(each -> each.mapped(value -> Decimals.tidy(value, 1e3 * scale)))
                .toList();
    }

    /** Its mean, standard deviation and skewness, for a tail that is light enough to lie on the grid. */
    public List<Estimate> moments() {
        return refined(
                (grid, last) -> {
                    SurplusMasses end = last.next(true, budget);
                    double mean = reserve + end.moment(1, reserve);
                    double deviation = Math.sqrt(end.moment(2, mean));
                    return List.of(
                            new Mean(mean, TailTable.ERROR * deviation),
                            new Mean(deviation, TailTable.ERROR * deviation),
                            new Mean(end.moment(3, mean) / Math.pow(deviation, 3), 0));
                },
                (i, value) -> accuracy.ofAmount(value, i < 2 ? scale : 1e3));
    }

    private Mean chance(SurplusMasses last, double amount) {
        double above = amount + 1e-11 * (Math.abs(amount) + scale);
        Mean chance = last.mean((surplus, draws) -> last.step().below(surplus, above, draws), budget);
        return new Mean(
                chance.value(), chance.doubt() + TailTable.ERROR * Math.abs(chance.value() * (1 - chance.value())));
    }

    private Mean quantile(SurplusMasses last, double level, double low, double high) {
        if (!(chance(last, low).value() < level && chance(last, high).value() > level)) {
            throw Abandoned.unsupported("a level that is further from 0 and 1");
        }
        double step = accuracy.ofAmount(0, scale);
        // In the inverse hyperbolic sine, since a heavy tail makes the range many times as wide as the law.
        double quantile = reserve
                + scale
                        * Math.sinh(new BrentSolver(1e-15, 1e-14, 0)
                                .solve(
                                        Integer.MAX_VALUE,
                                        x -> chance(last, reserve + scale * Math.sinh(x))
                                                        .value()
                                                - level,
                                        FastMath.asinh((low - reserve) / scale),
                                        FastMath.asinh((high - reserve) / scale)));
        Mean below = chance(last, quantile - step);
        Mean above = chance(last, quantile + step);
        double rise = Math.min(level - below.value(), above.value() - level);
        // Just below an atom, the level itself was reached only within the allowance for noise.
        return new Mean(
                Math.min(high, quantile + 1e-11 * (Math.abs(quantile) + scale)),
                step * Math.max(below.doubt(), above.doubt()) / Math.max(rise, Double.MIN_NORMAL));
    }

    /** The mean excess over the quantile is what the shortfall from the top leaves. */
    private Mean tailMean(SurplusMasses last, double level, double quantile, double high) {
        Mean excess = last.mean(
                (surplus, draws) -> high
                        - quantile
                        - last.step().shortfall(surplus, high, draws)
                        + last.step().shortfall(surplus, quantile, draws),
                budget);
        return new Mean(
                quantile + excess.value() / (1 - level),
                (excess.doubt() + TailTable.ERROR * excess.value()) / (1 - level));
    }

    /** @param results from the law at the last period's start */
    private List<Estimate> refined(BiFunction<SurplusGrid, SurplusMasses, List<Mean>> results, Tolerance tolerance) {
        return Refinement.converge(
                level -> {
                    SurplusGrid grid = SurplusGrid.around(reserve, steps, periods, bottom, top, level);
                    SurplusMasses masses = SurplusMasses.first(grid, reserve);
                    for (int period = 1; period < periods; period++) {
                        masses = masses.next(true, budget);
                    }
                    return SurplusMasses.level(results.apply(grid, masses), grid);
                },
                tolerance,
                budget);
    }
}
