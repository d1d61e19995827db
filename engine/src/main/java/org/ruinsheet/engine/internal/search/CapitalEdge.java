package org.ruinsheet.engine.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where a grid of two parties' reserves first meets a target, and which parts of the grid may hold the least total. */
final class CapitalEdge {
    private final List<Double> xs;
    private final List<Double> ys;
    private final int[] firsts;
    private final double[] totals;

    /**
     * A range of each party's reserve.
     *
     * @param hope no reserves in it that meet the target have a lower total
     */
    record Window(double left, double right, double bottom, double top, double hope) {}

    /**
     * @param firsts for each x, the first of the ys that meets the target, or their number if none does
     * @param totals for each x, about the least total; infinite if none meets the target
     */
    CapitalEdge(List<Double> xs, List<Double> ys, int[] firsts, double[] totals) {
        this.xs = xs;
        this.ys = ys;
        this.firsts = firsts;
        this.totals = totals;
    }

    /** The place of the x with the least total. */
    int best() {
        return IntStream.range(0, xs.size()).reduce(0, (best, i) -> totals[i] < totals[best] ? i : best);
    }

    double x(int place) {
        return xs.get(place);
    }

    double total(int place) {
        return totals[place];
    }

    /** Around the local minima other than the best, lowest first. A jump parts two minima, whichever side is lower. */
    List<Window> rivals() {
        int best = best();
        return IntStream.range(0, xs.size())
                .filter(i -> i != best && Double.isFinite(totals[i]))
                .filter(i -> i == 0 || totals[i] < totals[i - 1])
                .filter(i -> i == xs.size() - 1 || totals[i] <= totals[i + 1] || isBeforeJump(i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> totals[i]))
                .map(i -> around(i, 1))
                .toList();
    }

    /** So many steps of x to each side, and the ys that go with them. */
    Window around(int place, int margin) {
        int left = Math.max(0, place - margin);
        int right = isBeforeJump(place) ? place : Math.min(xs.size() - 1, place + margin);
        // Near the first party's own need the second's has no end, but a reserve above this cannot lower the total.
        double useful = ys.get(firsts[place]) + xs.get(place) - xs.get(left);
        int top = firsts[place];
        while (top < Math.min(ys.size() - 1, firsts[left]) && ys.get(top) < useful) {
            top++;
        }
        // Ruin falls with both reserves, so between two xs the edge lies above the ys that fail at the larger.
        double hope = IntStream.rangeClosed(left, right)
                .mapToDouble(i -> xs.get(Math.max(left, i - 1)) + failing(i))
                .min()
                .orElseThrow();
        return new Window(xs.get(left), xs.get(right), Math.min(failing(right), failing(place)), ys.get(top), hope);
    }

    private double failing(int place) {
        return ys.get(Math.max(0, firsts[place] - 1));
    }

    private boolean isBeforeJump(int place) {
        return place + 1 < xs.size()
                && totals[place + 1] < totals[place]
                && xs.get(place + 1) - xs.get(place) <= 2e-9 * xs.get(place + 1);
    }
}
