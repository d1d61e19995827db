package org.ruinsheet.engine.internal.rounding;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Rounding;

/**
 * The lattice that a kernel is wanted on.
 *
 * @param momentsKept 0 for rounding down, up or to the nearest; else the order of the moments that rounding keeps
 * @param literal true when the rounded model is itself the question; false when it stands in for the unrounded one,
 *     so that claims may be rounded more finely and sums of parts need not be rounded part by part
 */
public record Mesh(List<Axis> axes, Rounding rounding, int momentsKept, boolean literal) {
    /**
     * One axis.
     *
     * @param parties the parties whose losses add up on this axis, as a bit mask
     * @param cap the last cell that matters; mass beyond it is dropped
     */
    public record Axis(int parties, double span, int cap) {
        /** An amount beyond which nothing is rounded to a cell that matters. */
        public double top() {
            return (cap + 3.0) * span;
        }
    }

    public static Mesh literal(List<Axis> axes, Method.Lattice method) {
        return new Mesh(axes, method.rounding(), method.momentsKept(), true);
    }

    public static Mesh approximating(List<Axis> axes) {
        return new Mesh(axes, Rounding.MEAN, 1, false);
    }

    public Mesh withAxes(List<Axis> others) {
        return new Mesh(others, rounding, momentsKept, literal);
    }

    public int size() {
        return axes.size();
    }

    public Axis axis(int index) {
        return axes.get(index);
    }

    /** Every party on some axis. */
    public int parties() {
        int parties = 0;
        for (Axis axis : axes) {
            parties |= axis.parties;
        }
        return parties;
    }

    /** The cells that matter. */
    public Box box() {
        return Box.of(size(), axis -> 0, axis -> axis(axis).cap);
    }

    /** The basis of Auto's result on some spans. That of a party without funds only sets a loss of nothing apart, and is given as 0. */
    public static String named(DoubleStream spans) {
        return spans.mapToObj(span -> span < 1e-100 ? "0" : Numbers.brief(span, 3))
                .distinct()
                .collect(Collectors.joining(" by ", "Auto: lattice of span ", ""));
    }
}
