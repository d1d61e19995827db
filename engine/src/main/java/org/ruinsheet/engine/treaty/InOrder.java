package org.ruinsheet.engine.treaty;

import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;

/** Treaties that each see what the one before left with the cedent, and are each a party. */
public record InOrder(List<Treaty> of) implements Treaty {
    public InOrder {
        of = Checks.nonEmpty("of", of);
    }

    @Override
    public int reinsurers() {
        return of.stream().mapToInt(Treaty::reinsurers).sum();
    }
}
