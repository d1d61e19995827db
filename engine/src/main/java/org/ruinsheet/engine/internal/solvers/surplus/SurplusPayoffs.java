package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.internal.solve.Query;
import org.ruinsheet.engine.internal.solvers.surplus.SurplusMasses.Mean;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Penalty;

/**
 * The profit and the penalties of one surplus, whose surviving mass is followed forwards.
 *
 * @param top more than the surplus can become
 */
record SurplusPayoffs(List<PeriodStep> steps, int periods, double top, Accuracy accuracy, Budget budget) {

    List<Estimate> profits(Query.Profits query) {
        double reserve = query.funding().reserves().get(0);
        double scale = SurplusGrid.scale(steps, periods);
        return Refinement.converge(
                level -> {
                    SurplusGrid grid = SurplusGrid.aboveThreshold(steps, periods, top, level);
                    SurplusMasses masses = SurplusMasses.first(grid, reserve);
                    double doubt = 0;
                    for (int period = 1; period <= periods; period++) {
                        PeriodStep step = masses.step();
                        Mean ruin = masses.mean((surplus, draws) -> step.failure(surplus, 0, draws), budget);
                        doubt += ruin.doubt() + TailTable.ERROR * ruin.value() * (1 - ruin.value());
                        masses = masses.next(false, budget);
                    }
                    double[] values =
                            Query.Profits.givenSurvival(new double[] {masses.moment(1, reserve)}, masses.moment(0, 0));
                    return SurplusMasses.level(
                            List.of(
                                    new Mean(values[0], doubt * (scale + Math.abs(reserve + values[0])) / values[1]),
                                    new Mean(values[1], doubt)),
                            grid);
                },
                (i, value) -> i == 0
                        ? accuracy.ofAmount(value, reserve + scale)
                        : query.withRuin() ? accuracy.ofProbability(1 - value) : 1,
                budget);
    }

    List<Estimate> penalties(Query.Penalties query) {
        double scale = SurplusGrid.scale(steps, periods);
        return Refinement.converge(
                level -> {
                    SurplusGrid grid = SurplusGrid.aboveThreshold(steps, periods, top, level);
                    return SurplusMasses.level(
                            query.fundings().stream()
                                    .map(funding -> penalty(
                                            SurplusMasses.first(
                                                    grid, funding.reserves().get(0)),
                                            query.cost()))
                                    .toList(),
                            grid);
                },
                (i, value) -> accuracy.ofPenalty(value, query.cost(), Accuracy.SMALLEST * scale),
                budget);
    }

    private Mean penalty(SurplusMasses first, Payoff.Cost cost) {
        double value = 0;
        double doubt = 0;
        SurplusMasses masses = first;
        for (int period = 1; period <= periods; period++) {
            PeriodStep step = masses.step();
            double threshold = step.terms().threshold();
            double slope = cost.slope(1, 0);
            double atThreshold = cost.constant(1) + (cost.penalty() instanceof Penalty.Deficit ? 0 : slope * threshold);
            Mean due = masses.mean(
                    (surplus, draws) -> atThreshold * step.failure(surplus, 0, draws)
                            - slope * step.shortfall(surplus, threshold, draws),
                    budget);
            double discount = Math.exp(-cost.discount() * period);
            value += discount * due.value();
            doubt += discount * (due.doubt() + TailTable.ERROR * Math.abs(due.value()));
            masses = period < periods ? masses.next(false, budget) : masses;
        }
        return new Mean(value, doubt);
    }
}
