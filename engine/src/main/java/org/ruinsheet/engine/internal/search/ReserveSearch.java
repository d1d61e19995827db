package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.internal.solvers.simulation.Demands;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;

/**
 * Finds the best split of a total among the reserves. The last takes what the others leave. No split in a box has less ruin than its
 * high corner with what its low one leaves.
 */
public final class ReserveSearch {
    private static final int MOST_SPLITS = 200_000;

    /** A penalty is tried on both sides of this many jumps. */
    private static final int MOST_JUMPS = 150;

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
                .map(paths -> PathSearch.proving(paths, this::allowed, budget)
                        .safest(total, new QuantileSearch(paths, budget).safest(total, UnaryOperator.identity())))
                .map(best -> Decision.of(
                        demands.held(best.point()), Decision.counted(best.value()), best.proof(allowed(best.value()))))
                .or(() -> problem.separated(
                                1, budget, surface -> surface.allocation().safest(total, this::allowed))
                        .map(best -> judged(best.point(), best.proof(allowed(best.value()), false), budget)))
                .or(() -> demands.size() > 2 && problem.span() == 0
                        ? EndlessSearch.tried(problem, budget, search -> search.safest(total))
                                .map(best -> judged(best, Optimum.FROM_STARTS, budget))
                        : problem.solved(1, budget, surface -> minimum(ruin(surface), surface))
                                .map(best -> judged(best.point(), best.proof(allowed(best.value())), budget)))
                .orElseGet(() -> judged(onPaths(budget), Optimum.FROM_STARTS, budget));
    }

    /** By an expected penalty. It may be level wherever one party is sure to be ruined, so the safest split is one of the starts. */
    public Decision cheapest(Payoff.Cost cost, Budget budget) {
        Dispatcher solver = new Dispatcher(problem.process(), problem.method(), budget);
        PenaltyLine line = new PenaltyLine(problem, cost, total, solver);
        if (demands.size() > 2 && problem.span() == 0) {
            return amongMany(line, budget);
        }
        Optimum best = minimum(
                line,
                new RuinSurface(problem, solver, problem.accuracy()),
                problem.span() > 0
                        ? new double[0]
                        : Arrays.copyOf(safest(budget).amounts(), 1));
        return Decision.of(
                best.point(), line.at(best.point()), best.proof(line.isBounded() ? line.allowed(best.value()) : 0));
    }

    private Decision amongMany(PenaltyLine line, Budget budget) {
        SearchProblem faded = new SearchProblem(
                problem.process(), line.cost().ending(problem.horizon()), problem.event(), problem.method());
        PenaltySplits splits = new PenaltySplits(faded, line, budget);
        if (faded.isEndless(budget)) {
            return splits.solved(safest(budget).amounts());
        }
        StoredPaths paths = stored(faded, budget);
        return splits.onPaths(paths.pilot(), safest(paths, budget));
    }

    private StoredPaths stored(SearchProblem of, Budget budget) {
        return StoredPaths.simulated(
                of.process(),
                of.horizon(),
                demands,
                first -> first.ruin(new QuantileSearch(first, budget).even(total)),
                budget);
    }

    private double[] safest(StoredPaths random, Budget budget) {
        double[] near = new QuantileSearch(random, budget)
                .safest(
                        total,
                        guess -> PathSearch.looking(random, this::allowed, budget)
                                .safest(total, guess)
                                .point());
        return PathSearch.withRest(total, Arrays.copyOf(near, near.length - 1));
    }

    /** Random paths place the reserves, and a solver that serves so many parties corrects them. */
    private double[] onPaths(Budget budget) {
        double[] near = safest(stored(problem, budget), budget);
        return demands.size() > 2
                ? problem.solved(1, budget, surface -> Transfers.improved(near, surface))
                        .orElse(near)
                : near;
    }

    /** With a span, among its multiples, as the papers do. */
    private Optimum minimum(LineSearch.Line line, RuinSurface surface, double... guesses) {
        boolean bounded = line.isBounded();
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
                            line::bounds,
                            value -> 0,
                            !bounded ? MOST_SPLITS : problem.process().claims() instanceof Periods ? 2000 : 16,
                            surface.budget())
                    .minimum(new Box(new double[free], high), List.of(), Double.POSITIVE_INFINITY);
        } else {
            List<KnownJumps.Jump> jumps = IntStream.range(0, 2)
                    .boxed()
                    .flatMap(k -> surface.jumps(k, time -> total).stream()
                            .map(jump -> new KnownJumps.Jump(
                                    Decimals.tidy(k == 0 ? jump.need() : total - jump.need(), total),
                                    k == 0,
                                    jump.size())))
                    .toList();
            best = new LineSearch(
                            line,
                            0,
                            total,
                            new KnownJumps(jumps, total, bounded ? jumps.size() : MOST_JUMPS),
                            surface.solvesApart() ? 12 : 32)
                    .minimum(surface.budget(), guesses);
        }
        return new Optimum(PathSearch.withRest(total, best.point()), best.value(), best.bound());
    }

    private LineSearch.Line ruin(RuinSurface surface) {
        return new RuinLine(
                (boxes, focus) -> values(
                        total,
                        boxes,
                        box -> true,
                        splits -> surface.ruin(
                                splits.stream().map(surface::funding).toList(), focus)),
                problem.accuracy(),
                true,
                surface::solvesApart);
    }

    /** Infinite for a box that takes more than the total, and minus that for one that has no bound. */
    static List<Reading> values(
            double total, List<Box> boxes, Predicate<Box> known, Function<List<double[]>, List<Reading>> objective) {
        Predicate<Box> fits = box -> PathSearch.rest(total, box.low()) >= 0;
        Iterator<Reading> found = objective
                .apply(boxes.stream()
                        .filter(fits.and(known))
                        .map(box -> PathSearch.with(box.high(), PathSearch.rest(total, box.low())))
                        .toList())
                .iterator();
        return boxes.stream()
                .map(box -> fits.and(known).test(box)
                        ? found.next()
                        : Reading.exact(fits.test(box) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY))
                .toList();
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
