package org.ruinsheet.engine.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solvers.simulation.Ray;

/** The reserves of many parties where no path ends, so that {@link Transfers} on a solver's values must find them. */
record EndlessSearch(RuinSurface surface) {
    /** A search takes hundreds of solves, which only independent or proportional parties make quick. */
    private static final double MOST_WORK = 1e10;

    /** Transfers may stall on a staircase, or in a corner where several parties must be ruined. They are not tried there. */
    static <T> Optional<T> tried(SearchProblem problem, Budget budget, Function<EndlessSearch, T> search) {
        if (problem.demands().needed() > 1 || !problem.isEndless(budget)) {
            return Optional.empty();
        }
        return problem.solved(2, budget.part(MOST_WORK), surface -> {
            if (IntStream.range(0, problem.demands().size())
                    .anyMatch(k ->
                            surface.jumps(k, time -> Double.MAX_VALUE).stream().anyMatch(jump -> jump.need() > 0))) {
                throw Abandoned.unsupported("losses without atoms");
            }
            return search.apply(new EndlessSearch(surface));
        });
    }

    /** From an even split, and from one that leaves the parties about equally safe. */
    double[] safest(double total) {
        double[] even = Transfers.even(total, surface.problem().demands().size());
        double[] first = improved(even);
        double ruin = ruin(first);
        if (ruin < Accuracy.SMALLEST || ruin == 1) {
            return first;
        }
        double[] alike = new SolvedCapital(surface, ruin).alone(ruin / even.length);
        return Stream.of(first, improved(Vectors.scaled(alike, total / Vectors.sum(alike))))
                .min(Comparator.comparingDouble(this::ruin))
                .orElseThrow();
    }

    /** The safest split of a total that nearly meets the target, scaled until it does; and the same once more. */
    double[] cheapest(double target) {
        double[] near = meeting(
                new SolvedCapital(surface, target)
                        .alone(target / surface.problem().demands().size()),
                target);
        return Vectors.sum(near) == 0 ? near : meeting(improved(meeting(safest(Vectors.sum(near)), target)), target);
    }

    private double[] meeting(double[] split, double target) {
        double total = Vectors.sum(split);
        if (total == 0) {
            return split;
        }
        Ray ray = Ray.through(split, split, split);
        return ray.at(SolvedCapital.met(
                new Root(ray::at, 0, 0.9 * total, total, 1e15 * total).find(OptionalInt.empty(), surface, target),
                target));
    }

    private double[] improved(double[] split) {
        return Transfers.improved(split, surface::ruins, 0.3, 1e-4, Double.POSITIVE_INFINITY, surface.budget());
    }

    private double ruin(double[] split) {
        return surface.ruins(List.of(split))[0];
    }
}
