package org.ruinsheet.engine.internal.solver;

import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;

/**
 * Decides whether a refinement goes on, so that a refusal comes early or not at all.
 *
 * <p>Before a solve gets long, the rest of it is forecast with caution. That must fit the limits of a whole call, or modest ones
 * if the three lattices that show the error are not yet done. A lattice that is admitted may overrun the limits.
 */
public final class Patience {
    private static final double MOST_EFFORT = 2.5e10;
    private static final int MOST_CELLS = 1 << 23;

    /** A solve that stays below this effort needs no forecast. */
    private static final double EARLY = 1.2e9;

    /** After this effort it is too late to refuse a forecast that passes the limits by a little. */
    private static final double LATE = 4e9;

    /** Results that are within the tolerance already get no further lattice that costs more than this. */
    private static final double WORTH = 6e9;

    /** Each halving that is forecast makes the forecast this much less sure. */
    private static final double CAUTION = 1.1;

    /** By how much a halving lowers an error if extrapolation does not help, and the doubt about atoms. */
    private static final double FALL = 4;

    private static final double FALL_OF_DOUBT = 2;

    private static final int MOST_LEVELS = 24;

    private final Work work;
    private final boolean widens;

    /**
     * What the coming lattices will take.
     *
     * @param next the effort of the first
     * @param all that of all that are likely to be needed
     * @param cells the longest array among them
     * @param count how many they are
     */
    record Forecast(double next, double all, double cells, int count) {
        /** For at least one lattice, from the first one's effort and cells, and the factors by which they grow. */
        static Forecast of(double effort, double growth, double cells, double growthOfCells, int count) {
            int later = Math.max(0, count - 1);
            return new Forecast(
                    effort,
                    effort * (Math.pow(growth, later + 1) - 1) / (growth - 1),
                    cells * Math.pow(growthOfCells, later),
                    count);
        }
    }

    private Patience(Work work, boolean widens) {
        this.work = work;
        this.widens = widens;
    }

    /** For one of Auto's solves. */
    public static Patience of(Work whole) {
        return new Patience(whole.part(MOST_EFFORT, MOST_CELLS), true);
    }

    /** For a lesser part of such a solve, which keeps to its share of the modest limits. */
    public static Patience of(Work whole, double share) {
        return new Patience(whole.part(share * MOST_EFFORT, MOST_CELLS), false);
    }

    public Work work() {
        return work;
    }

    /** The halvings that an error and a doubt are likely to need; both are counted in tolerances. */
    static int halvings(double error, double doubt) {
        double needed = Math.max(Math.log(error) / Math.log(FALL), Math.log(doubt) / Math.log(FALL_OF_DOUBT));
        return (int) Math.min(MOST_LEVELS, Math.max(0, Math.ceil(needed)));
    }

    /** Throws {@link Overload} unless the lattice at this level is to be computed, after those that gave an estimate. */
    void require(int level, Forecast forecast, Estimate estimate) {
        if (level >= MOST_LEVELS) {
            throw new Overload("ever finer lattices", Double.POSITIVE_INFINITY);
        }
        if (estimate.isTolerable() && forecast.next > WORTH) {
            throw new Overload("a lattice that is not worth its time", forecast.next / WORTH);
        }
        if (!widens) {
            work.expect(forecast.next);
        } else if (work.spent() + forecast.next >= EARLY) {
            requireFit(forecast, !estimate.results().isEmpty());
            work.admit();
        }
    }

    private void requireFit(Forecast forecast, boolean errorKnown) {
        Work limits = work.part(MOST_EFFORT, MOST_CELLS);
        limits.include(work.spent());
        boolean late = work.spent() > LATE;
        if (late) {
            limits.admit();
        } else if (errorKnown) {
            limits.widen();
        }
        limits.expect(forecast.all * (late ? 1 : Math.pow(CAUTION, Math.max(0, forecast.count - 1))));
        limits.expectCells(forecast.cells);
    }
}
