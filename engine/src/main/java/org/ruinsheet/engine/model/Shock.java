package org.ruinsheet.engine.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.law.Law;

/**
 * Claims that strike some lines at one time.
 *
 * @param rate how many such shocks come in a unit of time
 * @param lines the lines that are struck, numbered from 1
 * @param severity a law with a part for each of these lines; null for independent draws from their own severities
 */
public record Shock(
        double rate, List<Integer> lines, @Nullable Law severity) {
    public Shock {
        Checks.nonNegative("rate", rate);
        lines = Checks.nonEmpty("lines", lines);
        if (Set.copyOf(lines).size() < lines.size()) {
            throw new RuinException("lines names a line twice: " + lines + ".");
        }
        if (severity != null) {
            requireParts("severity", severity, lines.size());
        }
    }

    static void requireParts(String key, Law law, int lines) {
        if (law.parts() != lines) {
            throw new RuinException(
                    key + " must have " + (lines == 1 ? "one part" : lines + " parts, one for each line,")
                            + " but has " + law.parts()
                            + (lines == 1
                                    ? "."
                                    : "; use a joint law such as Independent(of=[...]) or Joint(of=[...], copula=...)."));
        }
    }
}
