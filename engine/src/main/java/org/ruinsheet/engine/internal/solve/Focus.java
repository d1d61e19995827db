package org.ruinsheet.engine.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ruinsheet.engine.internal.numerics.Parties;

/**
 * What a search for reserves needs of its probabilities, which is less than a user does.
 *
 * @param target the ruin probability that is searched for; results far from it need little accuracy
 * @param spread an error that does no harm however near the target a result is
 * @param slacks for each party, by how much its reserve may be misread; empty for not at all
 */
public record Focus(OptionalDouble target, double spread, List<Double> slacks) {
    /** Every result in full. */
    public static final Focus NONE = new Focus(OptionalDouble.empty(), 0, List.of());

    /** Enough to tell which side of the target a result is on, and about how far. */
    private static final double SHARE_OF_DISTANCE = 0.3;

    /** On a ruin probability. While that is not known, and so infinite, a first look at each result will do. */
    public static Focus near(double ruin, double spread, List<Double> slacks) {
        return Double.isFinite(ruin)
                ? new Focus(OptionalDouble.of(ruin), spread, slacks)
                : new Focus(OptionalDouble.of(0), 0, slacks);
    }

    /** The error that does no harm in this ruin probability. */
    public double harmless(double ruin) {
        return target.isPresent() ? Math.max(spread, SHARE_OF_DISTANCE * Math.abs(ruin - target.getAsDouble())) : 0;
    }

    /** For the summed reserves of a set of parties, given as a bit mask. */
    public double slack(int parties) {
        return slacks.isEmpty()
                ? 0
                : Arrays.stream(Parties.members(parties))
                        .mapToDouble(slacks::get)
                        .sum();
    }

    /** For some of the lines, whose ruin is only a part of that which is searched for. */
    public Focus ofLines(int lines) {
        return new Focus(OptionalDouble.empty(), 0, Parties.picked(slacks, lines));
    }
}
