package org.ruinsheet.engine.sweep;

import org.ruinsheet.engine.Texts;

/** Random questions about models in continuous time. */
final class ContinuousCases {
    private final Dice dice;
    private final RandomTerms terms;
    /** About how many claims come in a unit of time. */
    private final double rate;

    ContinuousCases(Dice dice) {
        this.dice = dice;
        terms = new RandomTerms(dice);
        rate = dice.pick(0.2, 1.0, 1.0, 3.0, 20.0);
    }

    RandomCase finite() {
        // One unusual term at a time, as users bring them.
        return switch (dice.below(12)) {
            case 0 -> finite(steadyArrivals(), terms.severity() + ", dependence=" + terms.copula(), loaded());
            case 1 -> finite(steadyArrivals(), "ByClaim(of=" + Dice.list(3, terms::severity) + ")", loaded());
            case 2 ->
                dice.oneIn(3)
                        ? finite("rate=" + rate, invertedDirichlet(), "loading=" + dice.number(0.1, 0.4))
                        : finite(steadyArrivals(), terms.pair(), "loading=" + dice.number(0.1, 0.4));
            case 3, 4 -> finite(steadyArrivals(), terms.severity(), scheduled());
            case 5, 6 -> finite("arrivals=" + otherArrivals(), terms.severity(), priced());
            default -> finite(steadyArrivals(), terms.severity(), loaded());
        };
    }

    RandomCase ultimate() {
        boolean lines = dice.oneIn(8);
        String model = "Continuous(" + steadyArrivals() + ", severity=" + (lines ? terms.pair() : terms.severity())
                + ", " + terms.loaded(lines ? "" : treaty(), dice.pick(0.05, 0.1, 0.2, 0.4)) + ")";
        int parties = Texts.model(model).parties();
        return new RandomCase(
                model,
                dice.reserves(parties, dice.unit * dice.pick(1, 3, 10, 30, 100)),
                "ultimate",
                dice.lastingEvent(parties),
                dice.unit);
    }

    private RandomCase finite(String arrivals, String severity, String premiums) {
        String model = "Continuous(" + arrivals + ", severity=" + severity + ", " + premiums + ")";
        int parties = Texts.model(model).parties();
        boolean grows = arrivals.contains("Birth");
        return new RandomCase(
                model,
                dice.reserves(parties, dice.unit * Math.sqrt(1 + rate) * dice.pick(0.5, 1.0, 3.0, 8.0, 15.0)),
                dice.pick("0.5", "1", "1", "2", "5", "10", grows || rate > 3 ? "2" : "50", "10 claims"),
                dice.event(parties),
                dice.unit);
    }

    private String steadyArrivals() {
        return dice.oneIn(4) ? "arrivals=ErlangWaits(shape=2, rate=" + 2 * rate + ")" : "rate=" + rate;
    }

    private String otherArrivals() {
        return dice.pick(
                "ErlangWaits(shape=[1, 3, 2], rate=" + 2 * rate + ")",
                "RandomErlangWaits(rate=" + rate + ", shapes=TruncatedMultinomial(size=3, probs=[0.2, 0.3]))",
                "RandomErlangWaits(rate=" + 2 * rate + ", shapes=Discrete(values=[1, 3], probs=[0.5, 0.5]))",
                "BirthProcess(immigration=" + rate + ", rate=" + dice.number(0.02, 0.2) + ")",
                "DeathProcess(size=20, rate=" + rate / 20 + ")");
    }

    private String invertedDirichlet() {
        return "InvertedDirichlet(shape0=" + dice.number(2.5, 5) + ", shape=" + dice.number(1, 4) + ")";
    }

    private String treaty() {
        return dice.oneIn(3) ? "" : dice.oneIn(8) ? terms.programme() : terms.perClaim();
    }

    private String loaded() {
        return terms.loaded(treaty(), 0.05 * (1 + dice.below(8)));
    }

    private String priced() {
        return "premium=" + dice.amount(rate, 2 * rate) + ceded(dice.amount(0.1 * rate, 0.6 * rate));
    }

    /** Income with a jump and a change of slope; the reinsurer may be paid in advance, and then no more. */
    private String scheduled() {
        String first = dice.amount(0.8 * rate, 1.2 * rate);
        String premium = "premium=Schedule(times=[0, 0, 1, 1, 10], amounts=[0, " + first + ", "
                + dice.amount(1.6 * rate, 2 * rate) + ", " + dice.amount(3 * rate, 4 * rate) + ", "
                + dice.amount(10 * rate, 20 * rate) + "])";
        return premium
                + ceded("Schedule(times=[0, " + dice.pick(0, 10) + "], amounts=[0, "
                        + dice.amount(0.1 * rate, 0.4 * rate) + "])");
    }

    private String ceded(String premium) {
        return dice.oneIn(2) ? "" : ", treaty=" + terms.perClaim() + ", reinsurerPremium=" + premium;
    }
}
