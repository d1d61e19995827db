package org.ruinsheet.engine.internal.solvers.arrivals;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.rounding.Coarsening;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Rounding;

/**
 * One lattice for the regions of an event. They share it, so that its errors cancel in inclusion and exclusion.
 *
 * @param rulers by the set of parties on an axis
 * @param rounded the rounding that the user asked for; null where the lattice stands for the unrounded model
 * @param moments how many moments the rounding keeps
 * @param delicate whether results must keep more digits than Auto's promise needs of them alone
 *
 */
public record Lattice(Map<Integer, Ruler> rulers, Method.@Nullable Lattice rounded, int moments, boolean delicate) {
    /**
     * The cells of one axis.
     *
     * @param exact whether every loss is a multiple of the span
     * @param coarsening after which claims the losses have spread so far that twice the span will do
     */
    public record Ruler(double span, boolean exact, Coarsening coarsening) {
        public Ruler(double span, boolean exact) {
            this(span, exact, Coarsening.NEVER);
        }

        public Ruler withSpan(double other) {
            return new Ruler(other, exact, coarsening);
        }
    }

    public static Lattice of(Method.Lattice method) {
        return new Lattice(Map.of(), method, method.momentsKept(), true);
    }

    public Ruler ruler(int parties) {
        return rounded != null ? new Ruler(rounded.span(), true) : Objects.requireNonNull(rulers.get(parties));
    }

    /** The first claim after which some span doubles; infinite if none does. */
    public double nextDoubling() {
        return rulers.values().stream()
                .mapToDouble(ruler -> ruler.coarsening.next())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The lattice from then on. */
    public Lattice coarser() {
        Map<Integer, Ruler> later = new TreeMap<>(rulers);
        later.replaceAll((parties, own) ->
                own.coarsening.next() == nextDoubling() ? new Ruler(2 * own.span, false, own.coarsening.later()) : own);
        return new Lattice(later, rounded, moments, delicate);
    }

    /** With an axis on which nothing is to be read between the cells. */
    public Lattice exactOn(int parties) {
        Map<Integer, Ruler> others = new TreeMap<>(rulers);
        others.put(parties, new Ruler(ruler(parties).span, true));
        return new Lattice(others, rounded, moments, delicate);
    }

    public boolean isExact() {
        return rulers.values().stream().allMatch(Ruler::exact);
    }

    public Mesh.Axis axis(int parties, int cap) {
        return new Mesh.Axis(parties, ruler(parties).span, cap);
    }

    public Mesh mesh(List<Mesh.Axis> axes) {
        return rounded != null ? Mesh.literal(axes, rounded) : new Mesh(axes, Rounding.MOMENTS, moments, false);
    }

    /** A mesh that gives no negative masses, and a law at least as wide. */
    public Mesh positiveMesh(Mesh.Axis axis) {
        if (rounded == null) {
            return Mesh.approximating(List.of(axis));
        }
        return Mesh.literal(
                List.of(axis), rounded.momentsKept() < 2 ? rounded : new Method.Lattice(rounded.span(), Rounding.MEAN));
    }

    public String describe() {
        return Mesh.named(rulers.values().stream().mapToDouble(Ruler::span));
    }
}
