package org.ruinsheet.engine.treaty;

import org.ruinsheet.engine.internal.check.Checks;

/** The reinsurer pays the share {@code ceded} of every claim. */
public record QuotaShare(double ceded) implements Treaty {
    public QuotaShare {
        Checks.probability("ceded", ceded);
    }
}
