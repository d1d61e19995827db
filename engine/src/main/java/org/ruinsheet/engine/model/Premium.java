package org.ruinsheet.engine.model;

import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;

/** A premium in continuous time. */
public sealed interface Premium {
    /** A steady amount per unit of time. Model text writes it as a bare number. */
    record Rate(double amount) implements Premium {}

    /**
     * Cumulative income: zero before time 0, linear between the points and level after the last. A time given twice is
     * a jump, which counts from that time on.
     */
    record Schedule(List<Double> times, List<Double> amounts) implements Premium {
        public Schedule {
            times = Checks.nonEmpty("times", times);
            amounts = List.copyOf(amounts);
            Checks.sameLength("times", times, "amounts", amounts);
            requireRising("times", times, "give the points in the order of time");
            requireRising("amounts", amounts, "they are the income so far, not each instalment");
        }

        private static void requireRising(String key, List<Double> values, String advice) {
            for (int i = 0; i < values.size(); i++) {
                Checks.nonNegative("Each of " + key, values.get(i));
                if (i > 0 && values.get(i) < values.get(i - 1)) {
                    throw new RuinException(
                            key + " must not decrease, but fall from " + Numbers.exact(values.get(i - 1)) + " to "
                                    + Numbers.exact(values.get(i)) + "; " + advice + ".");
                }
            }
        }
    }
}
