package org.ruinsheet.engine.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Budget;

/**
 * Minimises over a box of choices. Each part of it is bounded from below, and those that cannot beat the best choice so far are
 * dropped. Of choices that tie, the first in lexicographic order wins.
 */
final class BranchAndBound {
    /** Values this close are equal. */
    static final double TIE = 1e-12;

    /** The work of keeping one box. */
    private static final double PER_BOX = 1500;

    private final List<Choices> axes;
    private final Relaxation objective;
    private final DoubleUnaryOperator tolerance;
    private final int batch;
    private final Budget budget;
    private final Queue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));

    private double[] best;
    private double least = Double.POSITIVE_INFINITY;
    private double dropped = Double.POSITIVE_INFINITY;

    /** An objective, as a bound on boxes. */
    interface Relaxation {
        /**
         * For each box, a value that no choice in it is below. For a point that is its own value.
         *
         * @param least the best value so far; those far from it need little accuracy
         */
        double[] of(List<Box> boxes, double least);
    }

    private record Part(Box box, double bound) {}

    /**
     * @param tolerance by how much a choice must beat a value to be looked for
     * @param batch how many boxes are best bounded together
     */
    BranchAndBound(List<Choices> axes, Relaxation objective, DoubleUnaryOperator tolerance, int batch, Budget budget) {
        this.axes = axes;
        this.objective = objective;
        this.tolerance = tolerance;
        this.batch = batch;
        this.budget = budget;
        best = new double[axes.size()];
    }

    /**
     * @param guesses choices to try first
     * @param effort after this work, the boxes that are left only give the bound
     */
    Optimum minimum(Box whole, List<double[]> guesses, double effort) {
        List<double[]> corners = new ArrayList<>(guesses);
        corners.add(whole.low());
        double end = budget.spent() + effort;
        bound(divided(List.of(whole), corners), corners);
        while (!open.isEmpty() && budget.spent() < end) {
            corners.clear();
            bound(divided(next(), corners), corners);
        }
        return new Optimum(
                best, least, open.stream().mapToDouble(Part::bound).reduce(Math.min(least, dropped), Math::min));
    }

    private List<Box> next() {
        List<Box> boxes = new ArrayList<>();
        while (2 * boxes.size() < batch && !open.isEmpty()) {
            Part part = open.remove();
            if (mayWin(part)) {
                boxes.add(part.box);
            } else {
                dropped = Math.min(dropped, part.bound);
            }
        }
        return boxes;
    }

    private boolean mayWin(Part part) {
        double margin = Double.isFinite(least) ? tolerance.applyAsDouble(least) : 0;
        return part.bound < least - margin - TIE
                || (margin == 0 && part.bound <= least + TIE && Arrays.compare(part.box.low(), best) < 0);
    }

    /** Halves each box along its widest axis, and again while there are few. Each new low corner joins those to try. */
    private List<Box> divided(List<Box> boxes, List<double[]> corners) {
        Deque<Box> parts = new ArrayDeque<>(boxes);
        for (int cuts = 0;
                !parts.isEmpty() && (cuts < boxes.size() || (parts.size() < batch && cuts < 2 * batch));
                cuts++) {
            Box box = parts.remove();
            IntStream.range(0, axes.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> box.low()[k] - box.high()[k]))
                    .flatMap(k -> axes.get(k).cut(box.low()[k], box.high()[k]).stream()
                            .map(cut -> List.of(box.upTo(k, cut.end()), box.from(k, cut.start()))))
                    .findFirst()
                    .ifPresent(halves -> {
                        halves.stream().filter(half -> !half.isPoint()).forEach(parts::add);
                        corners.add(halves.get(1).low());
                    });
        }
        return List.copyOf(parts);
    }

    private void bound(List<Box> boxes, List<double[]> corners) {
        List<Box> all =
                Stream.concat(corners.stream().map(Box::at), boxes.stream()).toList();
        budget.charge(PER_BOX * all.size());
        double[] values = all.isEmpty() ? new double[0] : objective.of(all, least);
        for (int i = 0; i < values.length; i++) {
            if (i >= corners.size()) {
                open.add(new Part(all.get(i), values[i]));
            } else if (values[i] < least - TIE
                    || (values[i] <= least + TIE && Arrays.compare(corners.get(i), best) < 0)) {
                best = corners.get(i);
                least = values[i];
            }
        }
    }
}
