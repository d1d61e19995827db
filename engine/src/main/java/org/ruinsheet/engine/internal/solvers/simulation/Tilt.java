package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * A shift for each normal score of a path, toward its mean among the paths that have mattered so far (the cross-entropy method; Rubinstein, 1997).
 * It changes only between rounds, so results still depend on the seed alone.
 */
final class Tilt {
    /** Later scores are not shifted. */
    static final int MOST = 512;

    private static final int WEIGHTS = MOST;
    private static final int SQUARES = WEIGHTS + MOST + 1;
    private static final int PARTS = SQUARES + MOST + 1;

    /** With a shift, this share of the paths is plain, and no fewer are pushed or shifted. Without one, half are plain and half pushed. */
    static final double LEAST_SHARE = 0.1;

    /** Ruin comes in several ways, and a shift all the way to their common mean would make some of them rare. */
    static final double DAMPING = 0.9;

    /** The paths that matter must be worth so many unweighted ones. */
    static final double FEWEST = 16;

    /**
     * By replicate: the weighted sum of each score; by the number of scores, the sums of the weights and of their squares; and the sums of
     * the parts in the weights that a push and the shift have.
     */
    private final double[][] sums = new double[Replicates.COUNT][0];

    private double[] shifts = new double[0];
    private double pushed = 0.5;

    /** For drivers that are never shifted, and so need keep no scores. */
    static final Tilt NONE = new Tilt();

    boolean isLearning() {
        return !equals(NONE);
    }

    /** Empty while there are none. */
    double[] shifts() {
        return shifts;
    }

    double plain() {
        return shifts.length == 0 ? 0.5 : LEAST_SHARE;
    }

    double pushed() {
        return pushed;
    }

    double heaviest() {
        return 1 / plain();
    }

    /**
     * Counts a path that matters.
     *
     * @param byPush the chance that it was pushed, given what it is
     * @param byShift likewise
     */
    void add(int replicate, double weight, double[] scores, int count, double byPush, double byShift) {
        sums[replicate] = sums[replicate].length == 0 ? new double[PARTS + 2] : sums[replicate];
        Vectors.addScaled(sums[replicate], 0, weight, scores, 0, count);
        sums[replicate][WEIGHTS + count] += weight;
        sums[replicate][SQUARES + count] += weight * weight;
        sums[replicate][PARTS] += byShift > 0 ? weight * byPush : 0;
        sums[replicate][PARTS + 1] += weight * byShift;
    }

    /** A mean that is within its own noise is shrunk to nothing, or many small errors would spoil the weights. */
    void adapt() {
        double[] all = new double[PARTS + 2];
        Arrays.stream(sums).forEach(own -> Vectors.addScaled(all, 0, 1, own, 0, own.length));
        double[] found = new double[MOST];
        int length = 1;
        double weight = 0;
        double squares = 0;
        // A score's mean is among the paths that went on as far.
        for (int k = MOST - 1; k >= 0; k--) {
            weight += all[WEIGHTS + k + 1];
            squares += all[SQUARES + k + 1];
            double mean = all[k] / weight;
            double worth = weight * weight / squares;
            if (worth >= FEWEST / 2 && mean * mean * worth > 2) {
                found[k] = DAMPING * (mean - 2 / (mean * worth));
                length = Math.max(length, k + 1);
            }
        }
        if (weight > 0 && weight * weight >= FEWEST * squares) {
            // Each way of drawing gets its part in those paths, as in a step of the EM algorithm.
            double share = all[PARTS + 1] > 0 ? all[PARTS] / (all[PARTS] + all[PARTS + 1]) : 0.3;
            pushed = Math.max(LEAST_SHARE, Math.min(1 - 2 * LEAST_SHARE, (1 - LEAST_SHARE) * share));
            shifts = Arrays.copyOf(found, length);
        }
    }
}
