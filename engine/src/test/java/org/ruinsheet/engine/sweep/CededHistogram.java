package org.ruinsheet.engine.sweep;

import org.ruinsheet.engine.question.Outcome;

/** One or two periods of a loss of which a share of a layer is ceded. A quota share is the layer from zero without a limit. */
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

    String text(double ceded) {
        return "Periodic(loss=" + loss.text() + ", treaty="
                + (share < 1 ? "QuotaShare(ceded=" + share : "StopLoss(retention=" + retention + ", limit=" + limit)
                + "), premium=" + premium + ", reinsurerPremium=" + ceded + ")";
    }

    /** The last period is in closed form, and one before it takes the midpoint rule with so many nodes in each band. */
    Outcome paying(double ceded, int nodes) {
        double[] sums = surviving(reserves[0], reserves[1], ceded, periods, nodes);
        return new Outcome(Math.max(0, 1 - sums[0]), sums[1] / sums[0] - reserves[0], sums[2] / sums[0] - reserves[1]);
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
