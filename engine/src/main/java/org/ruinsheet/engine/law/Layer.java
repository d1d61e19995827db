package org.ruinsheet.engine.law;

import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/**
 * min((X - retention)₊, limit), for each part of a law.
 *
 * @param retention one for each part, or one for all
 * @param limit the width of the layer, likewise; empty or infinite for none
 */
public record Layer(Law of, List<Double> retention, List<Double> limit) implements Law {
    public Layer {
        retention = Checks.nonEmpty("retention", retention);
        limit = List.copyOf(limit);
        requireCount("retention", retention.size(), of.parts());
        requireCount("limit", limit.size(), of.parts());
        retention.forEach(value -> Checks.nonNegative("retention", value));
        limit.forEach(value -> Checks.limit("limit", value));
    }

    /** The same layer on every part. */
    public Layer(Law of, double retention, double limit) {
        this(of, List.of(retention), List.of(limit));
    }

    @Override
    public int parts() {
        return of.parts();
    }

    /** Parts count from 0. */
    public double retentionOf(int part) {
        return retention.get(Math.min(part, retention.size() - 1));
    }

    public double limitOf(int part) {
        return limit.isEmpty() ? Double.POSITIVE_INFINITY : limit.get(Math.min(part, limit.size() - 1));
    }

    private static void requireCount(String key, int given, int parts) {
        if (given > 1 && given != parts) {
            throw new RuinException(key + " has " + given + " entries, but the law in of has "
                    + (parts == 1
                            ? "one part. For several layers of one risk X, use of=Comonotone(of=[X, X])."
                            : parts + " parts; give one for each, or one for all."));
        }
    }
}
