package org.ruinsheet.engine.sweep;

import java.util.Arrays;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Outcome;

/**
 * A loss of which a share of a layer is ceded. A quota share is the layer from zero without a limit.
 *
 * @param periods one or two; or 0 for the first claim in continuous time, which comes at the rate 1
 */
record CededHistogram(
        Histogram loss, double retention, double limit, double share, double premium, double[] reserves, int periods) {
    /** Nodes enough to scan a grid, and to judge one choice. */
    static final int ROUGH = 100;

    static final int FINE = 40_000;

    static CededHistogram draw(Dice dice) {
        Histogram loss = Histogram.draw(dice);
        boolean quota = dice.oneIn(3);
        return new CededHistogram(
                loss,
                quota ? 0 : loss.least() + AtomModel.tenths(dice, 1, 4),
                quota ? Double.POSITIVE_INFINITY : AtomModel.tenths(dice, 1, 6),
                quota ? AtomModel.tenths(dice, 0.2, 0.7) : 1,
                Math.rint(10 * (loss.mean() + dice.between(0.2, 2))) / 10,
                new double[] {AtomModel.tenths(dice, 0, 3), AtomModel.tenths(dice, 0, 2)},
                dice.pick(1, 1, 2));
    }

    CededHistogram from(double... others) {
        return new CededHistogram(loss, retention, limit, share, premium, others, periods);
    }

    CededHistogram toFirstClaim() {
        return new CededHistogram(loss, retention, limit, share, premium, reserves, 0);
    }

    CededHistogram withLayer(double from, double width) {
        return new CededHistogram(loss, from, width, 1, premium, reserves, periods);
    }

    Horizon horizon() {
        return periods == 0 ? new Horizon.Claims(1) : Texts.time(periods);
    }

    String text(double ceded) {
        String layer = (periods == 0 ? "ExcessOfLoss" : "StopLoss") + "(retention=" + retention + ", limit=" + limit;
        return (periods == 0 ? "Continuous(rate=1, severity=" : "Periodic(loss=") + loss.text() + ", treaty="
                + (share < 1 ? "QuotaShare(ceded=" + share : layer)
                + "), premium=" + premium + ", reinsurerPremium=" + ceded + ")";
    }

    /** The last period is in closed form, and one before it takes the midpoint rule with so many nodes in each band. */
    Outcome paying(double ceded, int nodes) {
        double[] sums = periods == 0
                ? survivingClaim(ceded, 3 * nodes)
                : surviving(reserves[0], reserves[1], ceded, periods, nodes);
        return new Outcome(Math.max(0, 1 - sums[0]), sums[1] / sums[0] - reserves[0], sums[2] / sums[0] - reserves[1]);
    }

    /** By the midpoint rule in the fourth root of the wait, which crowds the nodes where a short wait ruins. */
    private double[] survivingClaim(double ceded, int nodes) {
        double[] sums = new double[3];
        double all = 0;
        for (int node = 0; node < nodes; node++) {
            double root = 2.2 * (node + 0.5) / nodes;
            double wait = root * root * root * root;
            double weight = Math.exp(-wait) * wait / root;
            double[] then = surviving(
                    reserves[0] + (premium - ceded) * (wait - 1), reserves[1] + ceded * (wait - 1), ceded, 1, nodes);
            Arrays.setAll(sums, k -> sums[k] + weight * then[k]);
            all += weight;
        }
        return Vectors.scaled(sums, 1 / all);
    }

    /** The chance that both survive, and each one's final surplus times that. */
    private double[] surviving(double cedent, double reinsurer, double ceded, int left, int nodes) {
        double own = cedent + premium - ceded;
        double other = reinsurer + ceded;
        double most = Math.min(
                own < retention ? own : Math.min(own + share * limit, share < 1 ? own / (1 - share) : Double.MAX_VALUE),
                other < share * limit ? retention + other / share : Double.POSITIVE_INFINITY);
        if (left == 1) {
            double chance = loss.cdf(most);
            double recovered = share
                    * loss.upTo(
                            most,
                            x -> (Math.pow(Math.max(0, x - retention), 2)
                                            - Math.pow(Math.max(0, x - retention - limit), 2))
                                    / 2);
            return new double[] {
                chance, own * chance - loss.upTo(most, x -> x * x / 2) + recovered, other * chance - recovered
            };
        }
        double[] sums = new double[3];
        for (Histogram.Band band : loss.bands()) {
            double step = (Math.min(most, band.max()) - band.min()) / nodes;
            for (int node = 0; node < nodes && step > 0; node++) {
                double x = band.min() + (node + 0.5) * step;
                double recovered = share * Math.max(0, Math.min(limit, x - retention));
                double[] later = surviving(own - x + recovered, other - recovered, ceded, left - 1, nodes);
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += later[k] * band.weight() * step / (band.max() - band.min());
                }
            }
        }
        return sums;
    }
}
