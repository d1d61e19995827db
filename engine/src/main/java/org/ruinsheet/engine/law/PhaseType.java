package org.ruinsheet.engine.law;

import java.util.BitSet;
import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * The time to absorption of a Markov chain: P(X &gt; x) = initial · exp(generator · x) · 1.
 *
 * @param initial the probabilities of starting in each phase; what they lack of 1 is an atom at zero
 * @param generator the rates among the phases, by rows; what a row lacks of 0 is its exit rate
 */
public record PhaseType(List<Double> initial, List<List<Double>> generator) implements Law {
    private static final int MOST_PHASES = 100;

    public PhaseType {
        initial = Checks.nonEmpty("initial", initial);
        initial.forEach(value -> Checks.probability("Each of initial", value));
        double start = Vectors.sum(Vectors.array(initial));
        Checks.that(start > 0 && start <= 1 + 1e-9, "The sum of initial", "above 0 and at most 1", start);
        Checks.whole("The number of phases", initial.size(), 1, MOST_PHASES);
        Checks.sameLength("initial", initial, "generator", generator);
        generator = generator.stream().map(List::copyOf).toList();
        for (int i = 0; i < generator.size(); i++) {
            List<Double> row = generator.get(i);
            Checks.sameLength("initial", initial, "row " + (i + 1) + " of generator", row);
            for (int j = 0; j < row.size(); j++) {
                if (i != j) {
                    Checks.nonNegative("An entry of generator off the diagonal", row.get(j));
                }
            }
            double diagonal = row.get(i);
            Checks.that(diagonal < 0 && Double.isFinite(diagonal), "The diagonal of generator", "below 0", diagonal);
            double sum = Vectors.sum(Vectors.array(row));
            Checks.that(sum <= -1e-12 * diagonal, "The sum of row " + (i + 1) + " of generator", "0 or less", sum);
        }
        requireAbsorption(generator);
    }

    private static void requireAbsorption(List<List<Double>> generator) {
        int size = generator.size();
        BitSet exits = new BitSet();
        for (int round = 0; round < size; round++) {
            for (int i = 0; i < size; i++) {
                List<Double> row = generator.get(i);
                if (Vectors.sum(Vectors.array(row)) < 1e-12 * row.get(i)
                        || exits.stream().anyMatch(j -> row.get(j) > 0)) {
                    exits.set(i);
                }
            }
        }
        if (exits.cardinality() < size) {
            throw new RuinException("generator never leaves phase " + (exits.nextClearBit(0) + 1)
                    + " for absorption; a row that it can reach must sum to less than 0.");
        }
    }
}
