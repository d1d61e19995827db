package org.ruinsheet.engine.internal.numerics;

import org.ruinsheet.engine.RuinException;

/** A calculation would pass a limit on memory or work. The solver that catches it says what would work. */
public final class Overload extends RuinException {
    private static final long serialVersionUID = 1L;

    private final double excess;

    /** @param excess the factor by which the limit would be passed */
    public Overload(String need, double excess) {
        super(need);
        this.excess = excess;
    }

    public double excess() {
        return excess;
    }
}
