package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.internal.solvers.simulation.Demands;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;
import org.ruinsheet.engine.question.Estimate;

/**
 * Finds the best split of a total among the reserves. The last takes what the others leave. No split in a box has less ruin than its
 * high corner with what its low one leaves.
 */
public final class ReserveSearch {
    private static final int MOST_SPLITS = 200_000;

    private final SearchProblem problem;
    private final Demands demands;
    private final double total;

    public ReserveSearch(SearchProblem problem, double total) {
        this.problem = problem;
        this.total = total;
        demands = problem.demands();
    }

    /** By the ruin of the problem's event. */
    public Decision safest(Budget budget) {
        if (demands.size() == 1 || total == 0) {
            double[] all = PathSearch.with(new double[demands.size() - 1], total);
            return judged(all, "", budget);
        }
        return problem.enumerated(budget)
                .map(paths -> new PathSearch(paths, true, budget).safest(total, this::allowed))
                .map(best -> Decision.of(
                        demands.held(best.point()), Decision.counted(best.value()), best.proof(allowed(best.value()))))
                .or(() -> demands.size() > 2 && problem.span() == 0
                        ? Optional.empty()
                        : problem.solved(1, budget, surface -> minimum(ruin(surface), true, surface))
                                .map(best -> judged(best.point(), best.proof(allowed(best.value())), budget)))
                .orElseGet(() -> judged(onPaths(budget), Optimum.FROM_STARTS, budget));
    }

    /** By an expected penalty, which need not fall as a reserve rises, and so has no bounds. */
    public Decision cheapest(Payoff.Cost cost, Budget budget) {
        Dispatcher solver = new Dispatcher(problem.process(), problem.method(), budget);
        Function<List<double[]>, double[]> penalties = splits -> splits.isEmpty()
                ? new double[0]
                : solver.penalties(splits.stream().map(Funding::of).toList(), problem.horizon(), cost).stream()
                        .mapToDouble(Estimate::value)
                        .toArray();
        Optimum best;
        if (demands.size() > 2 && problem.span() == 0) {
            double[] even = new double[demands.size()];
            Arrays.fill(even, total / even.length);
            List<double[]> splits = Stream.of(even, safest(budget).amounts())
                    .map(start -> Transfers.improved(start, penalties, 0.3, 1e10, budget))
                    .toList();
            double[] values = penalties.apply(splits);
            best = new Optimum(splits.get(values[0] <= values[1] ? 0 : 1), 0, Double.NEGATIVE_INFINITY);
        } else {
            best = minimum(unbounded(penalties, cost), false, new RuinSurface(problem, solver));
        }
        return Decision.of(
                best.point(),
                solver.penalties(List.of(Funding.of(best.point())), problem.horizon(), cost)
                        .get(0),
                best.proof(0));
    }

    /** Random paths place the reserves, and a solver that serves so many parties corrects them. */
    private double[] onPaths(Budget budget) {
        double[] near = new PathSearch(
                        StoredPaths.simulated(
                                problem.process(),
                                problem.horizon(),
                                demands,
                                first -> first.ruin(new QuantileSearch(first, budget).even(total)),
                                budget),
                        false,
                        budget)
                .safest(total, this::allowed)
                .point();
        return demands.size() > 2
                ? problem.solved(1, budget, surface -> Transfers.improved(near, surface))
                        .orElse(near)
                : near;
    }

    /** With a span, among its multiples, as the papers do. */
    private Optimum minimum(LineSearch.Line line, boolean bounded, RuinSurface surface) {
        double span = problem.span();
        int free = demands.size() - 1;
        Optimum best;
        if (span > 0 || free == 0) {
            double cells = span > 0 ? Decimals.floor(total, span) : 0;
            double splits = IntStream.rangeClosed(1, free)
                    .mapToDouble(k -> (cells + k) / k)
                    .reduce(1, (a, b) -> a * b);
            if (!bounded && splits > MOST_SPLITS) {
                throw Abandoned.tooLarge("more than " + MOST_SPLITS + " splits of the total", splits / MOST_SPLITS);
            }
            double[] high = new double[free];
            Arrays.fill(high, Decimals.tidy(cells * span));
            best = new BranchAndBound(
                            Collections.nCopies(free, new Choices.Multiples(span)),
                            (boxes, least) -> line.of(boxes, least, 0),
                            value -> 0,
                            !bounded ? MOST_SPLITS : problem.process().claims() instanceof Periods ? 2000 : 16,
                            surface.budget())
                    .minimum(new Box(new double[free], high), List.of(), Double.POSITIVE_INFINITY);
        } else {
            Map<Double, Double> jumps = new TreeMap<>();
            for (int k = 0; k < 2; k++) {
                for (Solver.Jump jump : surface.jumps(k, time -> total)) {
                    jumps.merge(
                            Decimals.tidy(k == 0 ? jump.need() : total - jump.need(), total), jump.size(), Double::sum);
                }
            }
            best = new LineSearch(line, 0, total, jumps)
                    .minimum(problem.process().claims() instanceof Periods ? 32 : 12, bounded, surface.budget());
        }
        return new Optimum(
                PathSearch.with(best.point(), PathSearch.rest(total, best.point())), best.value(), best.bound());
    }

    private LineSearch.Line ruin(RuinSurface surface) {
        return new LineSearch.Line() {
            @Override
            public double[] of(List<Box> boxes, double least, double slack) {
                double[] slacks = new double[demands.size()];
                Arrays.fill(slacks, slack);
                return values(
                        boxes,
                        box -> true,
                        splits -> splits.isEmpty()
                                ? new double[0]
                                : surface.ruin(
                                        splits.stream().map(surface::funding).toList(), least, slacks));
            }

            @Override
            public boolean focuses() {
                return true;
            }

            @Override
            public double allowed(double ruin) {
                return ReserveSearch.this.allowed(ruin);
            }
        };
    }

    private LineSearch.Line unbounded(Function<List<double[]>, double[]> penalties, Payoff.Cost cost) {
        return new LineSearch.Line() {
            @Override
            public double[] of(List<Box> boxes, double least, double slack) {
                return values(boxes, Box::isPoint, penalties);
            }

            @Override
            public double allowed(double penalty) {
                return problem.accuracy().ofPenalty(penalty, cost, 0);
            }
        };
    }

    /** Infinite for a box that takes more than the total, and minus that for one that has no bound. */
    private double[] values(List<Box> boxes, Predicate<Box> known, Function<List<double[]>, double[]> objective) {
        Predicate<Box> fits = box -> PathSearch.rest(total, box.low()) >= 0;
        PrimitiveIterator.OfDouble found = Arrays.stream(objective.apply(boxes.stream()
                        .filter(fits.and(known))
                        .map(box -> PathSearch.with(box.high(), PathSearch.rest(total, box.low())))
                        .toList()))
                .iterator();
        return boxes.stream()
                .mapToDouble(box -> !fits.test(box)
                        ? Double.POSITIVE_INFINITY
                        : known.test(box) ? found.nextDouble() : Double.NEGATIVE_INFINITY)
                .toArray();
    }

    /** As {@code RUIN.PROB} would judge them. */
    private Decision judged(double[] reserves, String proof, Budget budget) {
        RuinSurface surface = problem.surface(budget);
        return Decision.of(demands.held(reserves), surface.ruin(surface.funding(reserves)), proof);
    }

    private double allowed(double ruin) {
        return problem.accuracy().ofProbability(ruin);
    }
}
