package org.ruinsheet.engine.internal.simulation;

import java.util.List;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Payoff;

/** How many paths Auto's promise needs at 99% confidence, judged from those so far. */
final class PathCounts {
    /** The normal quantile for a two-sided 99% interval. */
    static final double Z = 2.5758293035489004;

    /** Auto looks again at what it needs whenever the paths have grown by this factor. */
    static final double GROWTH = 4;

    private PathCounts() {}

    /** The paths that a probability needs, at the end of its interval that needs more. */
    static double forProbability(Accuracy promise, double estimate, double paths) {
        double low = wilson(estimate, paths, -1);
        double high = wilson(estimate, paths, 1);
        // A probability that is clearly below the smallest with relative accuracy needs no more than being shown so.
        if (high <= Accuracy.SMALLEST) {
            return paths;
        }

        if (estimate * paths < 4) {
            // It may be anything up to the interval's end, and the easiest of those cases lies at one end or the other.
            return Math.max(GROWTH * paths, Math.min(Z * Z / Accuracy.SMALLEST, forProbability(promise, high)));
        }
        double most = Math.max(forProbability(promise, low), forProbability(promise, high));
        return (1 - estimate) * paths < 4
                ? Math.max(forProbability(promise, estimate), Math.min(GROWTH * paths, most))
                : most;
    }

    static double forProbability(Accuracy promise, double p) {
        return p * (1 - p) * Math.pow(Z / promise.ofProbability(p), 2);
    }

    /** An end of Wilson's score interval. */
    static double wilson(double p, double paths, int side) {
        double pull = Z * Z / paths;
        return (p + pull / 2 + side * Z * Math.sqrt((p * (1 - p) + pull / 4) / paths)) / (1 + pull);
    }

    /** The variance of a penalty is trusted once a hundred paths have paid one. */
    static double forPenalty(Accuracy promise, Payoff.Cost cost, List<Double> means, double paths) {
        double mean = means.get(0);
        double square = means.get(1);
        double paying = means.get(2);
        if (paying * paths < 100) {
            return wilson(paying, paths, 1) <= Accuracy.SMALLEST ? paths : GROWTH * paths;
        }
        return (square - mean * mean) * Math.pow(Z / promise.ofPenalty(mean, cost, Math.sqrt(square / paying)), 2);
    }
}
