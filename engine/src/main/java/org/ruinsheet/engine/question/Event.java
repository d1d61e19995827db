package org.ruinsheet.engine.question;

import java.util.List;
import java.util.Set;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/** What counts as ruin when there are several parties. Parties are numbered from 1. */
public sealed interface Event {
    /** Any party is ruined: T_or. */
    Event ANY = new Any(List.of());

    /** One of the parties {@code of} is ruined; an empty list stands for all of them. */
    record Any(List<Integer> of) implements Event {
        public Any {
            of = List.copyOf(of);
            if (Set.copyOf(of).size() < of.size()) {
                throw new RuinException("of names a party twice: " + of + ".");
            }
        }
    }

    /** At least {@code count} parties are ruined, not necessarily at once. */
    record AtLeast(int count) implements Event {
        public AtLeast {
            Checks.positive("count", count);
        }
    }

    /** Every party is ruined, not necessarily at once: T_and. */
    record All() implements Event {}

    /** Every surplus is negative at one time: T_sim. */
    record Together() implements Event {}

    /** The sum of the surpluses is negative: T_sum. */
    record Sum() implements Event {}

    /** One party is ruined. */
    static Event party(int number) {
        return new Any(List.of(number));
    }
}
