package org.ruinsheet.engine.internal.richardson;

import java.util.List;
import java.util.Optional;
import org.ruinsheet.engine.question.Estimate;

/** Some results on a series of lattices, each with half the spans of the one before. */
public interface Discretization {
    Level at(int level);

    /** One whose axes can also be refined one at a time. Lattices that have been computed cost nothing again. */
    interface ByAxis extends Discretization {
        int axes();

        /** With a level for each axis. */
        double[] values(List<Integer> levels);

        /** Numbers, one for each result, that must also stand still before one axis is widened beside another. */
        default double[] coupled(List<Integer> levels) {
            return values(levels);
        }

        /** One axis's part in the doubts of those results. */
        double[] doubts(List<Integer> levels, int axis);

        boolean isExact(int axis, int level);

        /** Says what was computed, for the user. */
        String name(List<Integer> levels);

        /** Whether the axes may go their own ways from a level that all have reached. */
        boolean arePartable(int level);

        /** Before they do, corrects the levels so far by other means. It gives the results if that settles them. */
        default Optional<List<Estimate>> correct(Refinement uniform) {
            return Optional.empty();
        }
    }
}
