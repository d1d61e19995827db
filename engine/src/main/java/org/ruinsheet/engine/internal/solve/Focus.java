package org.ruinsheet.engine.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ruinsheet.engine.internal.numerics.Parties;

/**
 * What a search for reserves needs of its probabilities, which is less than a user does.
 *
 * @param target the ruin probability that is searched for; results far from it need little accuracy
 * @param ceiling whether that holds only of the results above it
 * @param spread an error that does no harm however near the target a result is
 * @param slacks for each party, by how much its reserve may be misread; empty for not at all
 */
public record Focus(OptionalDouble target, boolean ceiling, double spread, List<Double> slacks) {
    /** Every result in full. */
    public static final Focus NONE = new Focus(OptionalDouble.empty(), false, 0, List.of());

    /** Enough to tell which side of the target a result is on, and about how far. */
    private static final double SHARE_OF_DISTANCE = 0.3;

    /** On a ruin probability. While that is not known, and so infinite, a first look at each result will do. */
    public static Focus near(double ruin, double spread, List<Double> slacks) {
        return Double.isFinite(ruin)
                ? new Focus(OptionalDouble.of(ruin), false, spread, slacks)
                : new Focus(OptionalDouble.of(0), false, 0, slacks);
    }

    /** On all ruin probabilities up to one, which are each a part of a sum. */
    public static Focus upTo(double ruin, double spread) {
        return new Focus(OptionalDouble.of(ruin), true, spread, List.of());
    }

    /** The error that does no harm in this ruin probability. */
    public double harmless(double ruin) {
        double above = ruin - target.orElse(ruin);
        return Math.max(spread, SHARE_OF_DISTANCE * (ceiling ? above : Math.abs(above)));
    }

    /** For the summed reserves of a set of parties, given as a bit mask. */
    public double slack(int parties) {
        return slacks.isEmpty()
                ? 0
                : Arrays.stream(Parties.members(parties))
                        .mapToDouble(slacks::get)
                        .sum();
    }

    /** For one of so many sets of lines. Its ruin is only a part of that which is searched for, and so is its error. */
    public Focus ofLines(int lines, int among, Accuracy accuracy) {
        double error = Math.max(spread, ceiling || target.isEmpty() ? 0 : accuracy.ofProbability(target.getAsDouble()));
        return new Focus(OptionalDouble.empty(), false, error / among, Parties.picked(slacks, lines));
    }
}
