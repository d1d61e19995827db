package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.internal.solvers.simulation.PremiumRanges;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;

/**
 * Finds the least reinsurer's premium that is best by an objective. No premium in a range has less ruin than charging the cedent the
 * range's lowest while the reinsurer receives its highest.
 */
public final class PremiumSearch {
    private static final int GRID = 24;

    /** An objective that weighs profit is tried on both sides of this many jumps. */
    private static final int MOST_JUMPS = 16;

    private final Programme programme;
    private final Funding funding;
    private final Method method;
    private final Budget budget;
    private final double most;
    private final SearchProblem unpaid;
    private final PremiumJumps premiumJumps;
    private final Map<List<Double>, Reading> readings = new ConcurrentHashMap<>();

    /** A ruin that was solved for a search whose best was {@code near}. */
    private record Reading(double ruin, double near) {
        double error(double best) {
            return Focus.near(best, List.of()).harmless(ruin);
        }
    }

    public PremiumSearch(Programme programme, Funding funding, Method method, Budget budget) {
        this.programme = programme;
        this.funding = funding;
        this.method = method;
        this.budget = budget;
        most = programme.mostPremium(budget);
        unpaid = new SearchProblem(paying(0, budget), programme.horizon(), Event.ANY, method);
        premiumJumps = new PremiumJumps(programme, funding, most, method, budget);
    }

    public Decision best(Objective objective) {
        Optional<PremiumRanges> ranges = method instanceof Method.Auto && programme.isLinear()
                ? SearchProblem.tried(
                        budget.part(),
                        part -> new PremiumRanges(
                                unpaid.process(), paying(most, part), most, funding, unpaid.horizon(), part))
                : Optional.empty();
        if (ranges.isPresent()) {
            return counted(ranges.get(), objective);
        }
        return objective instanceof Objective.Survival ? safest() : weighed(objective);
    }

    /** Between two ends of the paths' ranges, ruin is level and the profits are linear. So the best is at an end, or just beside one. */
    private Decision counted(PremiumRanges ranges, Objective objective) {
        boolean survival = objective instanceof Objective.Survival;
        double[] amounts = Arrays.stream(ranges.ends())
                .flatMap(end -> survival ? DoubleStream.of(end) : beside(end))
                .filter(amount -> amount >= 0 && amount <= most)
                .sorted()
                .distinct()
                .toArray();
        double share = programme.reinsurerShare(paying(most, budget)) / (most > 0 ? most : 1);
        BiFunction<Double, double[], Appraisal> appraise = (amount, sums) -> new Appraisal(
                List.of(
                        Decision.counted(Guards.probability(1 - sums[2], 0)),
                        Decision.counted(sums[0] / sums[2]),
                        Decision.counted(sums[1] / sums[2])),
                share * amount);
        double[][] sums = ranges.at(amounts);
        List<FairPoints.Point> points = IntStream.range(0, amounts.length)
                .filter(i -> survival || sums[i][2] > 1e-9)
                .mapToObj(i -> new FairPoints.Point(amounts[i], appraise.apply(amounts[i], sums[i])))
                .toList();
        return chosen(
                objective instanceof Objective.Fair
                        ? fair(points, amount -> appraise.apply(amount, ranges.at(new double[] {amount})[0]))
                        : points,
                objective,
                "; the best of all steps");
    }

    private Decision safest() {
        boolean bounded = programme.isLinear() && (programme.isDiscounted() || programme.mostReinstatementRate() == 0);
        RuinSurface surface = unpaid.surface(budget);
        LineSearch.Line line = new LineSearch.Line() {
            @Override
            public double[] of(List<Box> ranges, double least, double slack) {
                if (!programme.onlyMovesIncome()) {
                    return Vectors.array(Parallel.calculations(
                            ranges.size(),
                            budget,
                            (i, own) -> bounded || ranges.get(i).isPoint()
                                    ? kept(ranges.get(i), least, own)
                                    : Double.NEGATIVE_INFINITY));
                }
                // A premium is worth about half the horizon's as a reserve.
                double worth = slack * (unpaid.horizon() instanceof Horizon.Time end ? (1 + end.time()) / 2 : 1);
                return surface.ruin(
                        ranges.stream()
                                .map(range -> moved(range.low()[0], range.high()[0]))
                                .toList(),
                        least,
                        new double[] {worth, worth});
            }

            @Override
            public boolean solvesApart() {
                return !programme.onlyMovesIncome();
            }

            @Override
            public boolean focuses() {
                return true;
            }

            @Override
            public double allowed(double ruin) {
                return unpaid.accuracy().ofProbability(ruin);
            }
        };
        Optimum best;
        if (unpaid.span() > 0 && unpaid.process().claims() instanceof Periods && programme.onlyMovesIncome()) {
            // On a lattice, ruin falls only where the reinsurer's funds pass a cell.
            double[] steps = DoubleStream.concat(
                            DoubleStream.of(0),
                            premiumJumps.ofIncome(surface, 1).keySet().stream().mapToDouble(amount -> amount))
                    .filter(amount -> amount >= 0 && Decimals.atMost(amount, most))
                    .sorted()
                    .distinct()
                    .toArray();
            best = new BranchAndBound(
                            List.of(new Choices.Steps(steps)),
                            (ranges, least) -> line.of(ranges, least, 0),
                            ruin -> 0,
                            8,
                            budget)
                    .minimum(
                            new Box(new double[1], new double[] {steps[steps.length - 1]}),
                            List.of(),
                            Double.POSITIVE_INFINITY);
        } else {
            best = new LineSearch(
                            line,
                            0,
                            most,
                            programme.onlyMovesIncome() ? premiumJumps.ofIncome(surface) : premiumJumps.moving())
                    .minimum(programme.onlyMovesIncome() || !bounded ? 16 : 8, bounded, budget);
        }
        double premium = best.point()[0];
        return Decision.of(
                best.point(),
                programme.onlyMovesIncome()
                        ? surface.ruin(moved(premium, premium))
                        : programme.paying(premium, budget).ruin(funding, method, budget),
                best.proof(line.allowed(best.value())));
    }

    /** A ruin that is known serves again, unless it was read much more roughly than is now wanted. */
    private double kept(Box range, double least, Budget own) {
        List<Double> ends = List.of(range.low()[0], range.high()[0]);
        Reading known = readings.get(ends);
        if (known == null
                || known.error(known.near)
                        > 2 * known.error(least) + unpaid.accuracy().ofProbability(known.ruin)) {
            known = new Reading(ruin(range, least, own), least);
            readings.put(ends, known);
        }
        return known.ruin;
    }

    /** The bound on a range, where the premium also sets the reinstatement premiums or is a share of a schedule. */
    private double ruin(Box range, double least, Budget own) {
        SurplusProcess low = paying(range.low()[0], own);
        SurplusProcess both = range.isPoint() ? low : withReinsurerOf(low, paying(range.high()[0], own));
        double reinstating = programme.mostReinstatementRate() * (range.high()[0] - range.low()[0]);
        return new SearchProblem(both, unpaid.horizon(), Event.ANY, method)
                .surface(own)
                .ruin(List.of(new Funding(funding.reserves(), List.of(0.0, reinstating))), least, new double[2])[0];
    }

    private static SurplusProcess withReinsurerOf(SurplusProcess low, SurplusProcess high) {
        return new SurplusProcess(
                low.claims(),
                List.of(low.accounts().get(0), high.accounts().get(1)),
                IntStream.range(0, low.alternatives().size())
                        .mapToObj(k -> new SurplusProcess.Possible(
                                low.alternatives().get(k).chance(),
                                withReinsurerOf(
                                        low.alternatives().get(k).process(),
                                        high.alternatives().get(k).process())))
                        .toList());
    }

    /** Profit given survival need not move one way with the premium, so it has no bounds. */
    private Decision weighed(Objective objective) {
        Map<Double, Optional<Appraisal>> seen = new ConcurrentSkipListMap<>();
        Function<List<Double>, List<FairPoints.Point>> points = amounts -> {
            List<Double> fresh =
                    amounts.stream().filter(amount -> !seen.containsKey(amount)).toList();
            List<Optional<Appraisal>> found =
                    Parallel.calculations(fresh.size(), budget, (i, own) -> appraisal(fresh.get(i), own));
            IntStream.range(0, fresh.size()).forEach(i -> seen.put(fresh.get(i), found.get(i)));
            return amounts.stream()
                    .flatMap(
                            amount -> seen
                                    .getOrDefault(amount, Optional.empty())
                                    .map(each -> new FairPoints.Point(amount, each))
                                    .stream())
                    .toList();
        };
        Map<Double, Double> jumps = new TreeMap<>();
        premiumJumps.ofIncome(unpaid.surface(budget)).entrySet().stream()
                .filter(jump -> jump.getKey() >= 0 && jump.getKey() <= most)
                .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
                .limit(MOST_JUMPS)
                .forEach(jump -> beside(jump.getKey())
                        .filter(amount -> amount > 0 && amount < most)
                        .forEach(amount -> jumps.put(amount, jump.getValue())));
        if (objective instanceof Objective.Fair) {
            List<Double> grid = Stream.concat(
                            IntStream.rangeClosed(0, GRID).mapToObj(k -> most * k / GRID), jumps.keySet().stream())
                    .sorted()
                    .distinct()
                    .toList();
            return chosen(
                    fair(
                            points.apply(grid),
                            amount -> programme.paying(amount, budget).appraisal(funding, method, budget)),
                    objective,
                    "");
        }
        LineSearch.Line line = new LineSearch.Line() {
            @Override
            public double[] of(List<Box> ranges, double least, double slack) {
                Map<Double, Double> scores = points
                        .apply(ranges.stream()
                                .filter(Box::isPoint)
                                .map(range -> range.low()[0])
                                .distinct()
                                .toList())
                        .stream()
                        .collect(Collectors.toMap(
                                FairPoints.Point::amount,
                                point -> point.appraisal().score(objective)));
                return ranges.stream()
                        .mapToDouble(range -> range.isPoint()
                                ? scores.getOrDefault(range.low()[0], Double.POSITIVE_INFINITY)
                                : Double.NEGATIVE_INFINITY)
                        .toArray();
            }

            @Override
            public double allowed(double score) {
                return unpaid.accuracy().ofAmount(score, 0) / 2;
            }
        };
        Optimum best = new LineSearch(line, 0, most, jumps).minimum(GRID, false, budget);
        return chosen(points.apply(List.of(best.point()[0])), objective, best.proof(0));
    }

    /** At the extremes the parties may never survive together, and then have no profit to weigh. */
    private Optional<Appraisal> appraisal(double amount, Budget own) {
        try {
            return Optional.of(programme.paying(amount, own).appraisal(funding, method, own));
        } catch (NoSurvivors e) {
            return Optional.empty();
        }
    }

    private static List<FairPoints.Point> fair(List<FairPoints.Point> points, DoubleFunction<Appraisal> appraise) {
        List<FairPoints.Point> fair = FairPoints.among(points, appraise);
        if (fair.isEmpty()) {
            throw new RuinException(
                    "objective: no premium split makes this treaty fair; change its retention or limit.");
        }
        return fair;
    }

    private static Decision chosen(List<FairPoints.Point> points, Objective objective, String proof) {
        if (points.isEmpty()) {
            throw new NoSurvivors();
        }
        FairPoints.Point best = points.get(Appraisal.first(
                points.stream().map(point -> point.appraisal().score(objective)).toList()));
        if (best.appraisal().score(objective) >= Appraisal.INFEASIBLE) {
            throw best.appraisal().missed("premium split");
        }
        return Decision.of(new double[] {best.amount()}, best.appraisal().ruin(), proof);
    }

    private DoubleStream beside(double amount) {
        return DoubleStream.of(amount - 1e-7 * most, amount, amount + 1e-7 * most);
    }

    private Funding moved(double paid, double received) {
        return new Funding(funding.reserves(), List.of(-paid, received));
    }

    private SurplusProcess paying(double amount, Budget own) {
        return programme.processPaying(amount, method, own);
    }
}
