package org.ruinsheet.engine.internal.search;

import java.util.List;
import org.ruinsheet.engine.question.Estimate;

/**
 * A value of an objective, as a search has it.
 *
 * @param rough whether a closer look would reduce the error; if not, the value stands as it is
 */
record Reading(double value, double error, boolean rough) {
    static Reading exact(double value) {
        return new Reading(value, 0, false);
    }

    /** Of an estimate that might be out by {@code asked}, where the grade allows {@code allowed}. */
    static Reading of(Estimate found, double asked, double allowed) {
        double error = Math.min(found.error(), asked);
        return error > allowed
                ? new Reading(found.value(), error, true)
                : new Reading(found.value(), found.error(), false);
    }

    static double[] values(List<Reading> readings) {
        return readings.stream().mapToDouble(Reading::value).toArray();
    }

    /** The error that a closer look would reduce. */
    double excess() {
        return rough ? error : 0;
    }

    double lower() {
        return value - excess();
    }

    double upper() {
        return value + excess();
    }
}
