package org.ruinsheet.engine.internal.numerics;

import java.util.concurrent.atomic.AtomicLong;
import org.ruinsheet.engine.RuinException;

/** The effort that several solves may take together. */
final class Budget {
    /** What to do about a search that takes too long. */
    static final String CHEAPER =
            "a shorter horizon, a wider span or a looser tolerance, such as Auto(tolerance=0.001).";

    private final double most;
    private final boolean trial;
    private final AtomicLong spent = new AtomicLong();

    /** @param trial whether each solve is overloaded by what it cannot afford; a search is refused as a whole */
    Budget(double most, boolean trial) {
        this.most = most;
        this.trial = trial;
    }

    double most() {
        return most;
    }

    double spent() {
        return (double) spent.get();
    }

    void expect(double effort) {
        if (trial && spent() + effort > most) {
            throw new Overload("more work than a trial may take", 2);
        }
    }

    /** A search is judged by its sum alone, which does not depend on the order of its threads. */
    void spend(double effort) {
        if (spent.addAndGet((long) effort) > most && !trial) {
            throw new RuinException("method: this search needs more than the work that one may take. Use " + CHEAPER);
        }
    }
}
