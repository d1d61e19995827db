package org.ruinsheet.engine.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a search for reserves needs of its probabilities, which is less than a user does.
 *
 * @param target the ruin probability that is searched for; results far from it need little accuracy
 * @param slacks for each party, by how much its reserve may be misread; empty for not at all
 */
public record Focus(OptionalDouble target, List<Double> slacks) {
    /** Every result in full. */
    public static final Focus NONE = new Focus(OptionalDouble.empty(), List.of());

    /** Enough to interpolate between results on either side of the target. */
    private static final double SHARE_OF_DISTANCE = 0.025;

    /** The error that does no harm in this ruin probability. */
    double harmless(double ruin) {
        return target.isPresent() ? SHARE_OF_DISTANCE * Math.abs(ruin - target.getAsDouble()) : 0;
    }

    /** For the summed reserves of a set of parties, given as a bit mask. */
    public double slack(int parties) {
        return slacks.isEmpty()
                ? 0
                : Arrays.stream(Events.members(parties))
                        .mapToDouble(slacks::get)
                        .sum();
    }
}
