package org.ruinsheet.engine.internal.cells;

import java.util.function.IntUnaryOperator;

/** A block of lattice cells: on each axis, from first to last inclusive. */
public final class Box {
    private final int[] first;
    private final int[] last;

    public Box(int[] first, int[] last) {
        this.first = first;
        this.last = last;
    }

    public static Box of(int axes, IntUnaryOperator first, IntUnaryOperator last) {
        Box box = new Box(new int[axes], new int[axes]);
        for (int axis = 0; axis < axes; axis++) {
            box.first[axis] = first.applyAsInt(axis);
            box.last[axis] = last.applyAsInt(axis);
        }
        return box;
    }

    public int axes() {
        return first.length;
    }

    public int first(int axis) {
        return first[axis];
    }

    public int last(int axis) {
        return last[axis];
    }

    public int size(int axis) {
        return (int) Math.max(0, (long) last[axis] - first[axis] + 1);
    }

    public double volume() {
        double volume = 1;
        for (int axis = 0; axis < axes(); axis++) {
            volume *= size(axis);
        }
        return volume;
    }

    public boolean isEmpty() {
        return volume() == 0;
    }

    public Box intersection(Box other) {
        return of(axes(), a -> Math.max(first[a], other.first[a]), a -> Math.min(last[a], other.last[a]));
    }

    public Box hull(Box other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return of(axes(), a -> Math.min(first[a], other.first[a]), a -> Math.max(last[a], other.last[a]));
    }

    /** Every sum of a cell of this box and one of the other. */
    public Box plus(Box other) {
        return of(axes(), a -> first[a] + other.first[a], a -> last[a] + other.last[a]);
    }

    public Box reflected() {
        return of(axes(), a -> -last[a], a -> -first[a]);
    }

    public Box withAxis(int axis, int from, int to) {
        return of(axes(), a -> a == axis ? from : first[a], a -> a == axis ? to : last[a]);
    }

    public boolean contains(Box other) {
        return intersection(other).volume() == other.volume();
    }

    /** The distance in a flat array between neighbours along an axis; the last axis is contiguous. */
    public int stride(int axis) {
        int stride = 1;
        for (int later = axis + 1; later < axes(); later++) {
            stride *= size(later);
        }
        return stride;
    }

    /** The place of a cell in a flat array. */
    public int index(int[] cell) {
        int index = 0;
        for (int axis = 0; axis < axes(); axis++) {
            index = index * size(axis) + cell[axis] - first[axis];
        }
        return index;
    }

    /** How many rows run along the last axis. */
    public int rows() {
        return isEmpty() ? 0 : (int) (volume() / size(axes() - 1));
    }

    /** The first cell of a row. */
    public int[] rowStart(int row) {
        int[] cell = first.clone();
        int rest = row;
        for (int axis = axes() - 2; axis >= 0; axis--) {
            cell[axis] += rest % size(axis);
            rest /= size(axis);
        }
        return cell;
    }
}
