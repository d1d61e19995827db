package org.ruinsheet.engine.treaty;

import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/**
 * The reinsurer pays the part of each claim above {@code retention}, up to {@code limit}.
 *
 * @param aggregateDeductible how much of a period's losses to the layer the cedent keeps first
 * @param aggregateLimit the most that the reinsurer pays in a period
 * @param reinstatements caps a period's recovery at (reinstatements + 1) · limit, in place of aggregateLimit
 * @param reinstatementRate the price of reinstating the whole limit, as a share of the layer's premium
 */
public record ExcessOfLoss(
        double retention,
        double limit,
        double aggregateDeductible,
        double aggregateLimit,
        @Nullable Integer reinstatements,
        double reinstatementRate)
        implements Treaty {
    public ExcessOfLoss {
        Checks.nonNegative("retention", retention);
        Checks.limit("limit", limit);
        Checks.nonNegative("aggregateDeductible", aggregateDeductible);
        Checks.limit("aggregateLimit", aggregateLimit);
        Checks.nonNegative("reinstatementRate", reinstatementRate);
        if (reinstatements != null) {
            Checks.nonNegative("reinstatements", reinstatements);
            if (Double.isFinite(aggregateLimit)) {
                throw new RuinException("Give aggregateLimit or reinstatements, not both.");
            }
            if (Double.isInfinite(limit)) {
                throw new RuinException("reinstatements need a limit to reinstate; give limit.");
            }
        } else if (reinstatementRate > 0) {
            throw new RuinException("reinstatementRate needs reinstatements, the number that are allowed.");
        }
    }

    /** A layer without aggregate terms. */
    public ExcessOfLoss(double retention, double limit) {
        this(retention, limit, 0, Double.POSITIVE_INFINITY, null, 0);
    }

    /** The most that the reinsurer pays in a period. */
    public double periodLimit() {
        return reinstatements == null ? aggregateLimit : (reinstatements + 1.0) * limit;
    }
}
