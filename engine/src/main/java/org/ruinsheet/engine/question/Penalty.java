package org.ruinsheet.engine.question;

import java.util.List;
import java.util.Set;
import org.ruinsheet.engine.RuinException;

/**
 * What the first ruin costs: the penalty of a Gerber-Shiu function (Gong, Badescu and Cheung, 2012, section 3).
 * Parties are numbered from 1.
 */
public sealed interface Penalty {
    /** The penalty counts only if exactly these parties are below zero at the first ruin; if empty, always. */
    List<Integer> ruined();

    /** 1, which gives the Laplace transform of the time of ruin. */
    record One(List<Integer> ruined) implements Penalty {
        public One {
            ruined = distinct(ruined);
        }
    }

    /** What the ruined parties lack, together. */
    record Deficit(List<Integer> ruined) implements Penalty {
        public Deficit {
            ruined = distinct(ruined);
        }
    }

    /** The sum of all parties' surpluses, of either sign. */
    record TotalSurplus(List<Integer> ruined) implements Penalty {
        public TotalSurplus {
            ruined = distinct(ruined);
        }
    }

    private static List<Integer> distinct(List<Integer> ruined) {
        if (Set.copyOf(ruined).size() < ruined.size()) {
            throw new RuinException("ruined names a party twice: " + ruined + ".");
        }
        return List.copyOf(ruined);
    }
}
