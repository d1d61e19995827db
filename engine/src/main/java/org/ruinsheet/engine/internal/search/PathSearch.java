package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;

/** Branch and bound over the steps of all reserves but the last, on stored paths. */
record PathSearch(StoredPaths paths, DoubleUnaryOperator allowed, double effort, Budget budget) {
    /** For a proof on all paths. */
    static PathSearch proving(StoredPaths all, DoubleUnaryOperator allowed, Budget budget) {
        return new PathSearch(all, allowed, 6e9, budget);
    }

    /** For a look beyond the starts of a {@link QuantileSearch}. The first few of random paths show which region is best. */
    static PathSearch looking(StoredPaths random, DoubleUnaryOperator allowed, Budget budget) {
        return new PathSearch(random.pilot(), allowed, 2e9, budget);
    }

    /** The reserves of least total that meet a target, from a good guess. */
    Optimum cheapest(double target, double[] guess) {
        Optimum best =
                minimum(guess, Vectors.sum(guess), box -> Vectors.sum(box.low()) + paths.leastLast(box.high(), target));
        return new Optimum(with(best.point(), paths.leastLast(best.point(), target)), best.value(), best.bound());
    }

    /** The split of a total with the least ruin, from a good guess. */
    Optimum safest(double total, double[] guess) {
        Optimum best = minimum(
                guess,
                total,
                box -> rest(total, box.low()) < 0
                        ? Double.POSITIVE_INFINITY
                        : paths.ruin(with(box.high(), rest(total, box.low()))));
        return new Optimum(withRest(total, best.point()), best.value(), best.bound());
    }

    /** What some reserves leave of a total. */
    static double rest(double total, double[] reserves) {
        return Decimals.tidy(total - Vectors.sum(reserves), total);
    }

    /** Some reserves, and a last one that takes what they leave of a total. */
    static double[] withRest(double total, double[] reserves) {
        return with(reserves, rest(total, reserves));
    }

    /** Some reserves, and one more. */
    static double[] with(double[] reserves, double last) {
        double[] all = Arrays.copyOf(reserves, reserves.length + 1);
        all[reserves.length] = last;
        return all;
    }

    private Optimum minimum(double[] guess, double total, ToDoubleFunction<Box> bound) {
        List<double[]> steps =
                IntStream.range(0, paths.size() - 1).mapToObj(paths::steps).toList();
        BranchAndBound.Relaxation objective = (boxes, least) -> {
            double[] values = new double[boxes.size()];
            budget.charge(paths.work() * values.length);
            Parallel.forEach(
                    values.length, paths.work() * values.length, i -> values[i] = bound.applyAsDouble(boxes.get(i)));
            return values;
        };
        return new BranchAndBound(
                        steps.stream().<Choices>map(Choices.Steps::new).toList(),
                        objective,
                        value -> allowed.applyAsDouble(value) / 4,
                        64,
                        budget)
                .minimum(
                        new Box(
                                steps.stream().mapToDouble(own -> own[0]).toArray(),
                                steps.stream()
                                        .mapToDouble(own -> Math.max(
                                                own[0], Math.min(total * (1 + Decimals.SLACK), own[own.length - 1])))
                                        .toArray()),
                        List.of(Arrays.copyOf(guess, steps.size())),
                        effort);
    }
}
