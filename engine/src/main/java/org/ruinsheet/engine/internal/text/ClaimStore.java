package org.ruinsheet.engine.internal.text;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.law.Empirical;

/**
 * The claims that the text of an {@link Empirical} law refers to. Printing such a law puts it here. When the claims
 * outgrow the budget, those unused for longest go; their text then fails until they are printed again.
 */
final class ClaimStore {
    static final ClaimStore SHARED = new ClaimStore(Runtime.getRuntime().maxMemory() / 4);

    private final long budget;
    private final Map<String, Empirical> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    ClaimStore(long budget) {
        this.budget = budget;
    }

    /** Keeps the claims, even if they alone pass the budget, and gives the term that names them. */
    synchronized Term name(Empirical law) {
        if (byLastUse.putIfAbsent(law.fingerprint(), law) == null) {
            bytes += bytes(law);
        }
        for (Iterator<Empirical> oldest = byLastUse.values().iterator(); bytes > budget && byLastUse.size() > 1; ) {
            bytes -= bytes(oldest.next());
            oldest.remove();
        }
        return new Term.Call(
                "Empirical",
                List.of(
                        Map.entry("claims", new Term.Figure(law.claims())),
                        Map.entry("data", new Term.Word(law.fingerprint()))));
    }

    synchronized Empirical find(int claims, String fingerprint) {
        Empirical law = byLastUse.get(fingerprint.toLowerCase(Locale.ROOT));
        if (law == null) {
            throw new RuinException("The " + claims + " claims named " + Spelling.excerpt(fingerprint)
                    + " are not loaded. Refer to a cell that calls RUIN.EMPIRICAL on them, not to a copy of its text;"
                    + " if you do, recalculate everything (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in Calc).");
        }
        Checks.that(claims == law.claims(), "claims", law.claims() + " for this data", claims);
        return law;
    }

    /** Each amount is held with its sorted copy, its mass and two running sums; each row may have a weight. */
    private static long bytes(Empirical law) {
        return 1000 + (long) Double.BYTES * law.claims() * (5L * law.parts() + 1);
    }
}
