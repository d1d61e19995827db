package org.ruinsheet.engine.internal.process;

import java.util.Collections;
import java.util.List;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * What the parties start with, and what they receive beyond the model's own premiums.
 *
 * @param extra added to each party's premium in every period or unit of time; searches vary it to share one solver
 */
public record Funding(List<Double> reserves, List<Double> extra) {
    public static Funding of(double... reserves) {
        return new Funding(Vectors.list(reserves), Collections.nCopies(reserves.length, 0.0));
    }

    /** The summed reserves of a set of parties, given as a bit mask. */
    public double reserve(int parties) {
        double sum = 0;
        for (int rest = parties; rest != 0; rest &= rest - 1) {
            sum += reserves.get(Integer.numberOfTrailingZeros(rest));
        }
        return sum;
    }

    /** That of a set of parties alone. */
    public Funding ofLines(int lines) {
        return new Funding(Parties.picked(reserves, lines), Parties.picked(extra, lines));
    }
}
