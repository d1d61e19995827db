package org.ruinsheet.engine.internal.numerics;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The effort that several solves may take together. */
final class Budget {
    private final double most;
    private final boolean ahead;
    private final Runnable passed;
    private final @Nullable Budget outer;
    private final AtomicLong spent = new AtomicLong();

    /**
     * @param ahead whether a forecast can pass it; if not only the sum can, which does not depend on the order of threads
     * @param passed runs whenever it is passed
     * @param outer counts the same effort
     */
    Budget(double most, boolean ahead, Runnable passed, @Nullable Budget outer) {
        this.most = most;
        this.ahead = ahead;
        this.passed = passed;
        this.outer = outer;
    }

    double spent() {
        return (double) spent.get();
    }

    boolean isAhead() {
        return ahead;
    }

    void expect(double effort) {
        if (outer != null) {
            outer.expect(effort);
        }
        if (ahead && spent() + effort > most) {
            passed.run();
        }
    }

    void spend(double effort) {
        if (outer != null) {
            outer.spend(effort);
        }
        if (spent.addAndGet((long) effort) > most && !ahead) {
            passed.run();
        }
    }
}
