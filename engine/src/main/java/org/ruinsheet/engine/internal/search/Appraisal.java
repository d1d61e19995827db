package org.ruinsheet.engine.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Outcome;

/**
 * An outcome with the premiums that led to it.
 *
 * @param estimates of joint ruin, and of the cedent's and the reinsurer's profit
 * @param reinsurerShare the reinsurer's share of the premium over the horizon
 */
public record Appraisal(List<Estimate> estimates, double reinsurerShare) {
    /** Worse than any score of a choice that meets its constraint. */
    static final double INFEASIBLE = 1e150;

    /** Differences below this share of a value are noise. */
    static final double TIE = 1e-9;

    public Estimate ruin() {
        return estimates.get(0);
    }

    Outcome outcome() {
        return new Outcome(
                ruin().value(), estimates.get(1).value(), estimates.get(2).value());
    }

    /** The place of the first of the scores that tie for the least. */
    static int first(List<Double> scores) {
        double least = Collections.min(scores);
        return IntStream.range(0, scores.size())
                .filter(i -> scores.get(i) <= least + TIE * Math.abs(least))
                .findFirst()
                .orElseThrow();
    }

    /** Zero when profits stand in the ratio of the premiums; positive when the reinsurer earns more than its share. */
    double unfairness() {
        return outcome().reinsurerProfit() - reinsurerShare * outcome().profit(Objective.Party.TOTAL);
    }

    double unfairnessError() {
        return (1 - reinsurerShare) * estimates.get(2).error()
                + reinsurerShare * estimates.get(1).error();
    }

    /** Whether the unfairness is no more than the error of the profits. */
    boolean isFair() {
        return Math.abs(unfairness())
                <= 2e-3
                        * (Math.abs(outcome().cedentProfit())
                                + Math.abs(outcome().reinsurerProfit()));
    }

    /** Lower is better. A choice that misses the constraint scores by how far it misses. */
    double score(Objective objective) {
        if (objective instanceof Objective.Sharpe sharpe) {
            return -outcome().profit(sharpe.party()) / Math.max(outcome().ruin(), 1e-100);
        }
        if (objective instanceof Objective.Profit profit) {
            double miss = miss(profit, outcome().ruin());
            return miss > 1e-12 ? INFEASIBLE * (1 + miss) : -outcome().profit(profit.party());
        }
        return outcome().ruin();
    }

    /** By how much a ruin misses the constraint; negative if it is met with room to spare. */
    static double miss(Objective.Profit wanted, double ruin) {
        return wanted.within() == null ? ruin - wanted.ruin() : Math.abs(ruin - wanted.ruin()) - within(wanted);
    }

    /** How far to either side the constraint reaches. No computed ruin is exact, so it is never quite nothing. */
    static double within(Objective.Profit wanted) {
        return wanted.within() == null ? 0 : Math.max(wanted.within(), 1e-4 * wanted.ruin());
    }

    /** Whether the errors leave in doubt on which side of fairness, or of a constraint, this choice is. */
    boolean isBorderline(Objective objective) {
        return objective instanceof Objective.Profit wanted
                ? Math.abs(miss(wanted, ruin().value())) < 2 * ruin().error()
                : objective instanceof Objective.Fair
                        && Math.abs(unfairness())
                                < estimates.get(1).error() + estimates.get(2).error();
    }

    /** How far a jump in ruin may move a profit: it adds or removes survivors, whose surplus may be nothing or twice the mean. */
    double profitMoved(double jump, Funding funding) {
        double surplus = funding.reserve(Parties.everyone(2)) + outcome().profit(Objective.Party.TOTAL);
        return jump * surplus / Math.max(1e-9, 1 - ruin().value());
    }

    /** The score, with the error that it takes from the estimates. */
    Estimate scored(Objective objective) {
        double score = score(objective);
        Outcome errors = new Outcome(
                ruin().error(), estimates.get(1).error(), estimates.get(2).error());
        double error = objective instanceof Objective.Sharpe sharpe
                ? (errors.profit(sharpe.party()) + Math.abs(score) * errors.ruin()) / Math.max(ruin().value(), 1e-100)
                : errors.profit(objective instanceof Objective.Profit profit ? profit.party() : Objective.Party.TOTAL);
        // A ruin of nothing would leave the ratio with an error of any size.
        return Estimate.within(score, Math.min(error, Math.abs(score) / 2), "");
    }

    /** The refusal when this, the nearest choice, misses the constraint. */
    RuinException missed(String choices) {
        return new RuinException("objective: no " + choices + " has the ruin that is asked for; the nearest has "
                + Numbers.brief(outcome().ruin(), 4) + ". Change ruin or within.");
    }
}
