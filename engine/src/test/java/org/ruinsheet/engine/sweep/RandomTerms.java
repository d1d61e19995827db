package org.ruinsheet.engine.sweep;

import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.text.ModelText;

/** Random laws, copulas and treaties, as text. A claim is of the order of one unit. */
record RandomTerms(Dice dice) {
    String severity() {
        return switch (dice.below(18)) {
            case 0, 1 -> discrete();
            case 2 -> "Mixture(weights=[0.3, 0.7], of=[" + discrete() + ", " + smooth() + "])";
            case 3, 4 -> empirical(1);
            case 5 ->
                "Spliced(body=" + dice.pick(lognormal(), empirical(1)) + ", tail=Pareto(shape=" + dice.pick(1.8, 3.0)
                        + ", scale=" + dice.amount(0.5, 2) + "), at=" + dice.amount(1.5, 3) + ", weight=0.9)";
            case 6 -> "Truncated(of=" + lognormal() + ", above=" + dice.amount(0.2, 1) + ")";
            case 7 ->
                "TranslatedGamma(shape=" + dice.number(0.8, 4) + ", rate=" + rate(0.8, 2) + ", shift="
                        + dice.amount(0, 0.3) + ")";
            case 8 ->
                "PhaseType(initial=[0.7, 0.3], generator=[[-" + rate(2, 4) + ", " + rate(0.2, 1.5) + "], ["
                        + rate(0, 0.3) + ", -" + rate(0.5, 1.5) + "]])";
            case 9, 10 -> phases();
            default -> smooth();
        };
    }

    /** A period's loss, which unlike a claim may be negative. */
    String reachingBelowZero() {
        return "TranslatedGamma(shape=" + dice.number(1, 4) + ", rate=" + rate(0.5, 1) + ", shift="
                + dice.amount(-0.5, -0.1) + ")";
    }

    /** A law made of exponential phases. */
    String phases() {
        return dice.pick(
                "Exponential(mean=" + dice.amount(0.5, 2) + ")",
                "Gamma(shape=2, scale=" + dice.amount(0.3, 1) + ")",
                "MixedErlang(weights=[0.5, 0.2, 0.3], rate=" + rate(1, 3) + ")");
    }

    String smooth() {
        return switch (dice.below(8)) {
            case 0 -> "Gamma(shape=" + dice.number(0.3, 5) + ", scale=" + dice.amount(0.3, 1) + ")";
            case 1 -> lognormal();
            case 2 -> "Pareto(shape=" + dice.pick(1.1, 1.5, 2.5, 4.0) + ", scale=" + dice.amount(0.5, 2) + ")";
            case 3 -> "SinglePareto(shape=" + dice.pick(1.2, 2.0, 3.5) + ", min=" + dice.amount(0.3, 0.9) + ")";
            case 4 -> "Weibull(shape=" + dice.number(0.5, 3) + ", scale=" + dice.amount(0.5, 2) + ")";
            case 5 -> "InverseGaussian(mean=" + dice.amount(0.5, 2) + ", shape=" + dice.amount(0.3, 3) + ")";
            case 6 ->
                "GeneralizedPareto(shape=" + dice.pick(-1.0, -0.3, 0.2, 0.6) + ", scale=" + dice.amount(0.5, 2)
                        + ", location=" + dice.amount(0, 0.4) + ")";
            default ->
                "Burr(shape1=" + dice.number(1, 3) + ", shape2=" + dice.number(1.5, 3) + ", scale="
                        + dice.amount(0.5, 2) + ")";
        };
    }

    /** A joint law of two amounts. */
    String pair() {
        return switch (dice.below(7)) {
            case 0 -> "Independent(of=" + Dice.list(2, this::severity) + ")";
            case 1 -> "Comonotone(of=" + Dice.list(2, this::smooth) + ")";
            case 2 ->
                "BivariatePareto(shape=" + dice.pick(2.5, 4.0) + ", scale=" + Dice.list(2, () -> dice.amount(1, 3))
                        + ")";
            case 3 -> empirical(2);
            default ->
                "Joint(of=" + Dice.list(2, this::severity) + ", copula="
                        + dice.pick(
                                copula(),
                                copula(),
                                "FGM(theta=" + dice.number(-1, 1) + ")",
                                "Gaussian(rho=" + dice.number(-0.8, 0) + ")")
                        + ")";
        };
    }

    /** A copula that ties any number of amounts. */
    String copula() {
        return dice.pick(
                "Clayton(theta=" + dice.number(0.3, 4) + ")",
                "RotatedClayton(theta=" + dice.number(0.3, 4) + ")",
                "Gaussian(rho=" + dice.number(0.1, 0.8) + ")");
    }

    /** The keys of a layer, without the brackets. */
    String layer() {
        return "retention=" + dice.amount(0.3, 3) + ", limit=" + dice.amount(0.5, 5);
    }

    String quotaShare() {
        return "QuotaShare(ceded=" + dice.number(0.1, 0.9) + ")";
    }

    /** A treaty on each claim with one reinsurer. */
    String perClaim() {
        return dice.pick(
                quotaShare(),
                "ExcessOfLoss(retention=" + dice.amount(0.3, 3) + ")",
                "ExcessOfLoss(" + layer() + ")",
                "ExcessOfLoss(" + layer() + ")");
    }

    /** Treaties on each claim with two reinsurers. */
    String programme() {
        String width = dice.amount(0.5, 1.5);
        String top = Numbers.brief(2 * Double.parseDouble(width), 12);
        return dice.pick(
                "Tower(of=[ExcessOfLoss(retention=" + width + ", limit=" + width + "), ExcessOfLoss(retention=" + top
                        + ", limit=" + dice.amount(1, 5) + ")])",
                "InOrder(of=[" + quotaShare() + ", ExcessOfLoss(" + layer() + ")])",
                "InOrder(of=[ExcessOfLoss(" + layer() + "), " + quotaShare() + "])");
    }

    /** The keys for a treaty, or none, and loadings that leave the cedent a premium. */
    String loaded(String treaty, double loading) {
        return "loading=" + Numbers.brief(loading, 3)
                + (treaty.isEmpty()
                        ? ""
                        : ", treaty=" + treaty + ", reinsurerLoading="
                                + Numbers.brief(loading * dice.between(0.1, 1), 2));
    }

    private String lognormal() {
        return "Lognormal(mean=" + dice.amount(0.5, 2) + ", cv=" + dice.number(0.3, 4) + ")";
    }

    private String discrete() {
        return "Discrete(values=[" + dice.amount(0.1, 0.5) + ", " + dice.amount(0.6, 1.5) + ", " + dice.amount(2, 6)
                + "], probs=[0.5, 0.4, 0.1])";
    }

    /** A claim file with a Pareto tail, whose columns share a factor. */
    private String empirical(int parts) {
        double[][] columns = new double[parts][dice.pick(30, 200, 2000)];
        for (int row = 0; row < columns[0].length; row++) {
            double shared = dice.unit * Math.pow(1 - dice.between(0, 1), -0.4);
            for (double[] column : columns) {
                column[row] =
                        Double.parseDouble(Numbers.brief(shared * dice.between(0.1, 1.2), Math.max(3, dice.digits)));
            }
        }
        return ModelText.print(Empirical.ofColumns(columns, null));
    }

    private String rate(double from, double to) {
        return Numbers.brief(dice.between(from, to) / dice.unit, Math.max(2, dice.digits));
    }
}
