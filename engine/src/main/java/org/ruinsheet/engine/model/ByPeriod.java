package org.ruinsheet.engine.model;

import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;

/** A term that may change from period to period; its last entry repeats. */
public record ByPeriod<T>(List<T> of) {
    public ByPeriod {
        of = Checks.nonEmpty("of", of);
    }

    public static <T> ByPeriod<T> always(T value) {
        return new ByPeriod<>(List.of(value));
    }

    /** The value in a period, counted from 1. */
    public T in(int period) {
        return of.get(Math.min(period, of.size()) - 1);
    }
}
