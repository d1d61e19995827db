package org.ruinsheet.engine.internal.numerics;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.jspecify.annotations.Nullable;

/** The effort that several solves may take together. */
final class Budget {
    private final double most;
    private final Sight sight;
    private final Runnable passed;
    private final @Nullable Budget outer;
    private final AtomicLong spent = new AtomicLong();
    private final DoubleAccumulator strain = new DoubleAccumulator(Math::max, 0);

    /** What can pass a budget. */
    enum Sight {
        /** Only the sum, which does not depend on the order of threads. */
        SPENT,
        /** Also a forecast that is within its own solver's limit; beyond that, a cheaper solver may take over. */
        PLANNED,
        /** Any forecast. */
        FORECAST
    }

    /**
     * @param passed runs whenever it is passed
     * @param outer counts the same effort
     */
    Budget(double most, Sight sight, Runnable passed, @Nullable Budget outer) {
        this.most = most;
        this.sight = sight;
        this.passed = passed;
        this.outer = outer;
    }

    double spent() {
        return (double) spent.get();
    }

    double strain() {
        return strain.get();
    }

    void strain(double share) {
        if (outer != null) {
            outer.strain(share);
        }
        strain.accumulate(share);
    }

    boolean isAhead() {
        return sight != Sight.SPENT;
    }

    void expect(double effort, boolean planned) {
        if (outer != null) {
            outer.expect(effort, planned);
        }
        if ((sight == Sight.FORECAST || (sight == Sight.PLANNED && planned)) && spent() + effort > most) {
            passed.run();
        }
    }

    void spend(double effort) {
        if (outer != null) {
            outer.spend(effort);
        }
        if (spent.addAndGet((long) effort) > most && !isAhead()) {
            passed.run();
        }
    }
}
