package org.ruinsheet.engine.internal.search;

import org.ruinsheet.engine.internal.check.Numbers;

/**
 * The best choice that a search found.
 *
 * @param bound no choice has a lower value
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Optimum(double[] point, double value, double bound) {
    static final String FROM_STARTS = "; the best found with all reserves moved together, from several starts";

    /** What is known of it, to follow the basis of its estimate. */
    String proof(double allowed) {
        return proof(allowed, point.length > 2);
    }

    /** @param fromStarts whether a gap to the bound was searched from several starts, and not by convexity */
    String proof(double allowed, boolean fromStarts) {
        if (value - bound <= allowed + BranchAndBound.TIE) {
            return "; the best of the whole range, by branch and bound";
        }
        return (fromStarts
                        ? FROM_STARTS
                        : "; the best of the whole range if it is convex between the choices that were tried")
                + (bound > 0 ? ", and no choice gives less than " + Numbers.brief(bound, 4) : "");
    }
}
