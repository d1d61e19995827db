package org.ruinsheet.engine.internal.search;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solvers.simulation.Demands;
import org.ruinsheet.engine.internal.solvers.simulation.Ray;
import org.ruinsheet.engine.internal.solvers.simulation.SimulatedAmounts;
import org.ruinsheet.engine.internal.solvers.simulation.Stopping;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;
import org.ruinsheet.engine.question.Estimate;

/** Finds the reserves of least total that keep ruin at or below a target. */
public final class CapitalSearch {
    private final SearchProblem problem;
    private final Demands demands;
    private final double target;

    public CapitalSearch(SearchProblem problem, double target) {
        this.problem = problem;
        this.target = target;
        demands = problem.demands();
    }

    public Decision least(Budget budget) {
        return problem.enumerated(budget)
                .map(paths -> PathSearch.proving(paths, this::allowed, budget)
                        .cheapest(target, new QuantileSearch(paths, budget).cheapest(target, UnaryOperator.identity())))
                .map(best -> decision(best, Decision.counted(SolvedCapital.met(best.value(), target))))
                .or(() -> problem.separated(5, budget, this::allocated))
                .or(() -> demands.size() > 2 && problem.span() == 0
                        ? EndlessSearch.tried(
                                problem, budget, search -> fromStarts(search.cheapest(target), search.surface()))
                        : solved(budget, surface -> {
                            Optimum best = new SolvedCapital(surface, target).least();
                            return decision(best, total(best.value(), surface));
                        }))
                .orElseGet(() -> demands.size() == 1 ? simulated(Ray.of(0, 1), "", budget) : onPaths(budget));
    }

    /** If each line is safe enough with a share of the target, so are all (Boole). Where all must be ruined, one will do. */
    private Decision allocated(RuinSurface surface) {
        double share = target / demands.size();
        DoubleStream alone = IntStream.range(0, demands.size())
                .mapToDouble(k -> DoubleStream.iterate(problem.scale(), amount -> 4 * amount)
                        .limit(25)
                        .filter(amount -> surface.alone(k, Focus.near(share, 0.1 * share), amount)
                                        .get(0)
                                        .value()
                                <= 0.5 * share)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
        double enough = demands.needed() == 1 ? alone.sum() : alone.min().orElseThrow();
        Optimum best = surface.allocation().cheapest(target, SolvedCapital.met(enough, target), this::allowed);
        return Decision.of(
                demands.held(best.point()), total(best.value(), surface), best.proof(allowed(best.value()), false));
    }

    /** Random paths place the reserves. A solver, or else fresh paths, then say how far along a ray through them the target is met. */
    private Decision onPaths(Budget budget) {
        StoredPaths paths =
                StoredPaths.simulated(problem.process(), problem.horizon(), demands, first -> target, budget);
        QuantileSearch levels = new QuantileSearch(paths, budget);
        double[] near = levels.cheapest(
                target,
                guess -> PathSearch.looking(paths, this::allowed, budget)
                        .cheapest(target, guess)
                        .point());
        Function<RuinSurface, Decision> finish = surface -> {
            Ray ray = levels.ray(near, Transfers.improved(near, surface));
            double start = Vectors.sum(near);
            double[] reserves = ray.at(SolvedCapital.met(
                    new Root(ray::at, ray.lowest(), 0.98 * start, 1.02 * start, 1e15 * problem.scale())
                            .find(OptionalInt.empty(), surface, target),
                    target));
            return fromStarts(reserves, surface);
        };
        return (demands.size() > 2 ? solved(budget, finish) : Optional.<Decision>empty())
                .orElseGet(() -> simulated(levels.ray(near, near), Optimum.FROM_STARTS, budget));
    }

    private Decision simulated(Ray ray, String proof, Budget budget) {
        Estimate total = SimulatedAmounts.capital(
                problem.process(),
                problem.horizon(),
                demands,
                ray,
                target,
                Stopping.of(problem.method()),
                budget.part());
        return Decision.of(demands.held(ray.at(total.value())), total, proof);
    }

    /** An amount within 0.1% needs ruin within much less than 1% of itself. */
    private Optional<Decision> solved(Budget budget, Function<RuinSurface, Decision> search) {
        return problem.solved(problem.process().parties() == 1 ? 10 : 2, budget, search);
    }

    private Estimate total(double total, RuinSurface surface) {
        return Estimate.within(
                        total,
                        problem.span() > 0 ? 0 : allowed(total),
                        surface.latest().basis())
                .graded(surface.latest().grade());
    }

    private Decision fromStarts(double[] reserves, RuinSurface surface) {
        return Decision.of(demands.held(reserves), total(Vectors.sum(reserves), surface), Optimum.FROM_STARTS);
    }

    private Decision decision(Optimum best, Estimate total) {
        return Decision.of(
                demands.held(best.point()), total, demands.size() == 1 ? "" : best.proof(allowed(best.value())));
    }

    private double allowed(double total) {
        return problem.accuracy().ofAmount(total, 0);
    }
}
