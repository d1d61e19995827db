package org.ruinsheet.engine.treaty;

import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;

/** Layers that each see the gross claim, and are each a party. */
public record Tower(List<Treaty> of) implements Treaty {
    public Tower {
        of = Checks.nonEmpty("of", of);
    }

    @Override
    public int reinsurers() {
        return of.stream().mapToInt(Treaty::reinsurers).sum();
    }
}
