package org.ruinsheet.engine.question;

import org.ruinsheet.engine.internal.check.Checks;

/** How long the surpluses are followed. */
public sealed interface Horizon {
    /** Up to and including a time; in a periodic model, a number of periods. */
    record Time(double time) implements Horizon {
        public Time {
            Checks.positive("horizon", time);
        }
    }

    /** Up to and including a claim, counted over all lines. */
    record Claims(int count) implements Horizon {
        public Claims {
            Checks.positive("horizon", count);
        }
    }

    /** For ever. */
    record Ultimate() implements Horizon {}
}
