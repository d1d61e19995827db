package org.ruinsheet.engine.internal.solve;

import java.util.OptionalDouble;

/**
 * What a search for reserves needs of its probabilities, which is less than a user does.
 *
 * @param target the ruin probability that is searched for; results far from it need little accuracy
 * @param ceiling whether that holds only of the results above it
 * @param spread an error that does no harm however near the target a result is
 */
public record Focus(OptionalDouble target, boolean ceiling, double spread) {
    /** Every result in full. */
    public static final Focus NONE = new Focus(OptionalDouble.empty(), false, 0);

    /** Enough to tell which side of the target a result is on, and about how far. */
    private static final double SHARE_OF_DISTANCE = 0.3;

    /** On a ruin probability. While that is not known, and so infinite, a first look at each result will do. */
    public static Focus near(double ruin, double spread) {
        return Double.isFinite(ruin)
                ? new Focus(OptionalDouble.of(ruin), false, spread)
                : new Focus(OptionalDouble.of(0), false, 0);
    }

    /** On all ruin probabilities up to one, which are each a part of a sum. */
    public static Focus upTo(double ruin, double spread) {
        return new Focus(OptionalDouble.of(ruin), true, spread);
    }

    /** The error that does no harm in this ruin probability. */
    public double harmless(double ruin) {
        double above = ruin - target.orElse(ruin);
        return Math.max(spread, SHARE_OF_DISTANCE * (ceiling ? above : Math.abs(above)));
    }

    /** For one of so many sets of lines. Its ruin is only a part of that which is searched for, and so is its error. */
    public Focus ofLines(int among, Accuracy accuracy) {
        double error = Math.max(spread, ceiling || target.isEmpty() ? 0 : accuracy.ofProbability(target.getAsDouble()));
        return new Focus(OptionalDouble.empty(), false, error / among);
    }
}
