package org.ruinsheet.engine.question;

/**
 * How a cedent and its reinsurer fare.
 *
 * @param ruin the probability that either is ruined
 * @param cedentProfit expected, given that both survive, as is the reinsurer's
 */
public record Outcome(double ruin, double cedentProfit, double reinsurerProfit) {
    public double profit(Objective.Party party) {
        return switch (party) {
            case CEDENT -> cedentProfit;
            case REINSURER -> reinsurerProfit;
            case TOTAL -> cedentProfit + reinsurerProfit;
        };
    }

    /** Expected profit over the probability of joint ruin; not finite where ruin is impossible. */
    public double sharpe(Objective.Party party) {
        return profit(party) / ruin;
    }
}
