package org.ruinsheet.engine.internal.continuous;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Overload;

/**
 * Where the summed losses must stay for some parties to survive.
 *
 * @param coefficient its weight in the event, by inclusion and exclusion
 * @param total the ceiling on the sum of the axes, under {@link Rule#SUM}
 */
record Region(
        double coefficient,
        List<Axis> axes,
        Rule rule,
        @Nullable Income total) {
    /** The most axes of a lattice. */
    static final int MOST_AXES = 3;

    enum Rule {
        /** Every axis stays at or below its ceiling. */
        EVERY,
        /** At each moment some axis does. */
        SOME,
        /** Their sum stays at or below {@code total}. */
        SUM
    }

    /**
     * @param parties the parties whose losses add up on this axis, as a bit mask
     * @param floored the ceiling at the horizon, where floors are asked for
     */
    record Axis(int parties, Income ceiling, @Nullable Income floored) {}

    Region {
        if (axes.size() > MOST_AXES) {
            throw new Overload(
                    "a lattice with an axis for each of " + axes.size() + " parties, where the limit is " + MOST_AXES,
                    Double.POSITIVE_INFINITY);
        }
    }

    int size() {
        return axes.size();
    }

    Axis axis(int index) {
        return axes.get(index);
    }

    /** With one ceiling level at an amount. */
    Region heldAt(int axis, double level) {
        List<Axis> held = new ArrayList<>(axes);
        held.set(axis, new Axis(axis(axis).parties, Income.linear(level, 0), null));
        return new Region(coefficient, held, rule, total);
    }

    /** Under {@link Rule#SOME}, with one axis always beyond its ceiling. */
    Region without(int axis) {
        List<Axis> others = new ArrayList<>(axes);
        others.remove(axis);
        return new Region(coefficient, others, others.size() > 1 ? rule : Rule.EVERY, total);
    }

    boolean hasFloors() {
        return axes.stream().anyMatch(axis -> axis.floored != null);
    }

    /** Whether every ceiling rises at one rate, and every floor is a fixed distance below it. */
    boolean isLinear() {
        return rule != Rule.SUM
                && axes.stream()
                        .allMatch(axis -> axis.ceiling.isLinear()
                                && axis.ceiling.lastRate() > 0
                                && (axis.floored == null
                                        || (axis.floored.isLinear()
                                                && axis.floored.lastRate() == axis.ceiling.lastRate())));
    }
}
