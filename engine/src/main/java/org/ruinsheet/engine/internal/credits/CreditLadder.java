package org.ruinsheet.engine.internal.credits;

import org.ruinsheet.engine.internal.numerics.Work;

/**
 * For ever on one axis with Poisson arrivals, by the first fall below the start: the Pollaczek-Khinchine formula, as
 * Gerber and Shiu (1998) discount it. It looks only downwards, so that a thin loading costs nothing.
 */
final class CreditLadder {
    private CreditLadder() {}

    /**
     * Fills in a table that holds the payoff at ruin.
     *
     * @param longer by the cell of k credits, the chance that a claim takes more than k
     * @param ratio the rate of claims over the rate of credits
     * @param rise the discounted chance of ever gaining a credit
     */
    static void fill(double[] values, CreditAxis axis, double[] longer, double ratio, double rise, Work work) {
        int origin = axis.origin();
        int deepest = axis.cap();
        while (deepest > 1 && longer[origin + deepest - 1] < 1e-18 * longer[origin]) {
            deepest--;
        }
        work.spend(2.0 * axis.cap() * deepest);
        double[] falls = new double[deepest + 2];
        for (int fall = deepest; fall > 0; fall--) {
            falls[fall] = rise * (falls[fall + 1] + ratio * (longer[origin + fall - 1] - longer[origin + fall]));
        }
        double slope = axis.sloped() ? values[0] : 0;
        for (int credits = 0; credits < axis.cap(); credits++) {
            double sum = 0;
            for (int fall = 1; fall <= deepest; fall++) {
                int left = credits - fall;
                sum += falls[fall] * (left >= 0 ? values[origin + left] : values[axis.low()] + slope * (left + 1));
            }
            values[origin + credits] = sum;
        }
    }
}
