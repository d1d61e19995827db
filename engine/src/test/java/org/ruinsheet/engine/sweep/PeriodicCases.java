package org.ruinsheet.engine.sweep;

import org.ruinsheet.engine.JointLaws;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.law.Moments;

/** Random questions about periodic models. */
final class PeriodicCases {
    private final Dice dice;
    private final RandomTerms terms;

    PeriodicCases(Dice dice) {
        this.dice = dice;
        terms = new RandomTerms(dice);
    }

    RandomCase finite() {
        double claims = dice.pick(0.0, 0.0, 0.0, 0.02, 0.5, 1.0, 3.0, 20.0, 300.0, 10_000.0, 100_000.0);
        double loading = claims > 100 ? 0.01 * dice.below(6) : 0.05 * dice.below(8);
        return question(claims, loading, "" + dice.pick(1, 1, 2, 3, 5, 5, 5, 10, 10, 25, 50));
    }

    RandomCase lasting() {
        double claims = dice.pick(0.0, 0.0, 0.0, 0.5, 3.0, 20.0, 300.0, 10_000.0);
        double loading = claims > 100 ? 0.01 * dice.below(6) : 0.05 * dice.below(8);
        return question(claims, loading, "" + dice.pick(20, 36, 60, 120, 240));
    }

    RandomCase ultimate() {
        double claims = dice.pick(0.0, 0.0, 0.0, 0.5, 3.0, 20.0, 300.0);
        return question(claims, dice.pick(0.05, 0.1, 0.2, 0.4) / (claims > 100 ? 2 : 1), "ultimate");
    }

    private RandomCase question(double claims, double loading, String horizon) {
        boolean lines = dice.oneIn(7);
        String severity =
                lines ? terms.pair() : claims == 0 && dice.oneIn(10) ? terms.reachingBelowZero() : terms.severity();
        String loss = claims == 0 ? severity : "Compound(count=" + count(claims) + ", severity=" + severity + ")";
        Moments moments = Laws.moments(JointLaws.marginals(Texts.law(loss)).get(0));
        double spread = Math.min(
                moments.standardDeviation(), 3 * dice.unit * Math.sqrt(Math.max(1, claims)) + 0.3 * moments.mean());
        String treaty = lines ? "" : treaty(claims, moments.mean(), spread);
        if (claims == 0 && !lines && dice.oneIn(6)) {
            loss = "ByPeriod(of=[" + loss + ", " + terms.severity() + "])";
        }
        String model = "Periodic(loss=" + loss + ", " + terms.loaded(treaty, loading) + ")";
        int parties = Texts.model(model).parties();
        return new RandomCase(
                model,
                dice.reserves(parties, spread * dice.pick(0.3, 1.0, 1.0, 3.0, 8.0, 15.0)),
                horizon,
                horizon.equals("ultimate") ? dice.lastingEvent(parties) : dice.event(parties),
                dice.unit);
    }

    private String count(double mean) {
        return switch (dice.below(6)) {
            case 0 -> "NegativeBinomial(size=" + Numbers.brief(2 + mean / 3, 2) + ", mean=" + mean + ")";
            case 1 ->
                "Binomial(size=" + (int) (3 + 4 * mean) + ", prob=" + Numbers.brief(mean / (3 + 4 * mean), 2) + ")";
            case 2 -> mean < 5 ? "ZeroModified(of=Poisson(mean=" + mean + "), zero=0.6)" : "Poisson(mean=" + mean + ")";
            default -> "Poisson(mean=" + mean + ")";
        };
    }

    private String treaty(double claims, double mean, double spread) {
        String stopLoss = "StopLoss(retention="
                + Numbers.brief(mean + spread * dice.between(0, 1), claims > 100 ? 6 : dice.digits)
                + (dice.oneIn(2) ? "" : ", limit=" + dice.rounded(spread * dice.between(0.5, 3))) + ")";
        return switch (dice.below(12)) {
            case 0, 1 -> "";
            case 2, 3 -> stopLoss;
            case 4 -> dice.oneIn(4) ? "InOrder(of=[" + terms.quotaShare() + ", " + stopLoss + "])" : terms.programme();
            case 5, 6 -> "ExcessOfLoss(" + terms.layer() + (claims > 20 ? "" : aggregateTerms()) + ")";
            default -> terms.perClaim();
        };
    }

    private String aggregateTerms() {
        return dice.pick(
                ", reinstatements=1, reinstatementRate=0.5",
                ", reinstatements=2",
                ", aggregateDeductible=" + dice.amount(0.5, 2),
                ", aggregateLimit=" + dice.amount(2, 10));
    }
}
