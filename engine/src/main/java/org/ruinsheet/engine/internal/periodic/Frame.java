package org.ruinsheet.engine.internal.periodic;

import java.util.Collections;
import java.util.List;

/**
 * A question as geometry: axes along which losses add up, a ceiling on each axis in each period, and the signed sum of
 * "stays under these ceilings" probabilities that gives the event.
 *
 * @param horizons in periods
 */
record Frame(List<Axis> axes, List<Part> parts, Rule rule, List<Integer> horizons) {
    static final int MOST_AXES = 3;

    /** How the axes of a part combine. */
    enum Rule {
        /** Every axis stays under its ceiling. */
        EVERY,
        /** In each period some axis is under its ceiling. */
        SOME,
        /** The same, and at the end every axis is under its final ceiling. */
        SOME_THEN_EVERY,
        /** As EVERY, where the last axis is the sum of the others and needs no dimension of its own. */
        EVERY_WITH_SUM
    }

    /** @param ceilings one for each funding */
    record Axis(int parties, List<Ceilings> ceilings) {}

    /**
     * The most that may have been lost, over and above the reserve.
     *
     * @param checks at the end of each period; infinite where nothing is checked
     * @param finals at each horizon, in place of that period's check
     */
    record Ceilings(double reserve, List<Double> checks, List<Double> finals) {
        double highest() {
            return reserve + Collections.max(finals);
        }
    }

    record Part(double coefficient, List<Integer> axes) {}

    int periods() {
        return Collections.max(horizons);
    }

    int fundings() {
        return axes.get(0).ceilings.size();
    }

    /** The most dimensions that a part's lattice has. */
    int dimensions() {
        return parts.stream().mapToInt(part -> part.axes.size()).max().orElseThrow()
                - (rule == Rule.EVERY_WITH_SUM ? 1 : 0);
    }

    /** The most that an axis can have lost and still count, for any funding. */
    double highest(int axis) {
        double highest = 0;
        for (Ceilings each : axes.get(axis).ceilings) {
            highest = Math.max(highest, each.highest());
            if (rule == Rule.SOME_THEN_EVERY) {
                highest = Math.max(highest, each.reserve + Collections.max(each.checks));
            }
        }
        return highest;
    }

    /** The same at the end of a period. */
    double highest(int axis, int period) {
        double highest = highest(axis);
        if (rule == Rule.SOME || rule == Rule.SOME_THEN_EVERY) {
            return highest;
        }
        return Math.min(
                highest,
                axes.get(axis).ceilings.stream()
                        .mapToDouble(each -> each.reserve + each.checks.get(period - 1))
                        .max()
                        .orElseThrow());
    }
}
