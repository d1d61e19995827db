package org.ruinsheet.engine.law;

import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * One more than each count of a multinomial law: of {@code size} trials, each falls to part k with probability {@code
 * probs[k]}, and to none with what is left (Ignatov, Kaishev and Krachunov, 2001).
 */
public record TruncatedMultinomial(int size, List<Double> probs) implements Law {
    public TruncatedMultinomial {
        Checks.whole("size", size, 0, 1000);
        probs = Checks.nonEmpty("probs", probs);
        probs.forEach(prob -> Checks.probability("Each of probs", prob));
        double sum = Vectors.sum(Vectors.array(probs));
        Checks.that(sum <= 1 + 1e-9, "The sum of probs", "1 or less", Decimals.tidy(sum));
    }

    @Override
    public int parts() {
        return probs.size();
    }

    @Override
    public double lowest() {
        return 1;
    }

    /** The chance that a trial falls to a part, given that it fell to no earlier one. */
    public double chanceAfterEarlier(int part) {
        double left = 1 - Vectors.sum(Vectors.array(probs.subList(0, part)));
        return probs.get(part) == 0 ? 0 : probs.get(part) / Math.max(left, probs.get(part));
    }
}
