package org.ruinsheet.engine.treaty;

import org.ruinsheet.engine.internal.check.Checks;

/** The reinsurer pays the part of a period's total loss above {@code retention}, up to {@code limit}. */
public record StopLoss(double retention, double limit) implements Treaty {
    public StopLoss {
        Checks.nonNegative("retention", retention);
        Checks.limit("limit", limit);
    }
}
