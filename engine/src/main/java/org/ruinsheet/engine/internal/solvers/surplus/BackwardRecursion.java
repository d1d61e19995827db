package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Discretization;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Query;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Auto for one surplus of a periodic model, which is a Markov chain whatever its returns, tax and dividends. */
public final class BackwardRecursion implements Solver {
    /** What no lattice of running totals follows, or not for ever. */
    public static final Set<Feature> SPECIAL =
            Set.of(Feature.INTEREST, Feature.RANDOM_RETURNS, Feature.TAX, Feature.DIVIDENDS, Feature.THRESHOLD);

    public static final Set<Feature> SUPPORTS = Stream.concat(
                    SPECIAL.stream(),
                    Stream.of(
                            Feature.PERIODS,
                            Feature.TREATY,
                            Feature.VARYING_INCOME,
                            Feature.FALLING_INCOME,
                            Feature.VARYING_CLAIMS,
                            Feature.TIME_HORIZON,
                            Feature.ULTIMATE_HORIZON,
                            Feature.FLOORS,
                            Feature.PROFITS,
                            Feature.PENALTIES,
                            Feature.RUIN_TIMES))
            .collect(Collectors.toUnmodifiableSet());

    /** After this work, simulation is the better way to a horizon that ends. */
    private static final double WORTH = 4e9;

    /** Stands for "ultimate" in the choice of a grid. */
    private static final int LONG = 20;

    private final SurplusProcess process;
    private final Accuracy accuracy;

    /** A search asks about other reserves, which change the first period alone. */
    private final Map<List<?>, Solved> known = new ConcurrentHashMap<>();

    private final Map<List<Integer>, List<PeriodStep>> steps = new ConcurrentHashMap<>();

    private record Solved(SurplusChain chain, Map<Integer, SurplusChain.Values> afterFirst) {}

    public BackwardRecursion(SurplusProcess process, Accuracy accuracy) {
        this.process = process;
        this.accuracy = accuracy;
    }

    @Override
    public List<Estimate> survival(Question question, Budget budget) {
        int party = OneSurplus.watched(question, process);
        boolean forEver = question.horizons().get(0) instanceof Horizon.Ultimate;
        List<Integer> horizons = question.horizons().stream()
                .map(horizon -> forEver ? LONG : Periods.in(horizon))
                .toList();
        double floor = question.floor(party);
        double[] reserves = OneSurplus.reserves(question, party);
        int periods = Collections.max(horizons);
        int listed =
                Math.min(forEver ? Periods.MOST : periods, process.periods().steadyFrom());
        Budget part = forEver ? budget.part() : worth(budget);
        List<PeriodStep> own =
                steps.computeIfAbsent(List.of(party, listed), fresh -> PeriodStep.of(process, party, listed, part));
        double top = forEver
                ? Double.POSITIVE_INFINITY
                : top(own, periods, Arrays.stream(reserves).max().orElseThrow());
        Discretization grids = level -> {
            Solved solved = known.computeIfAbsent(List.of(party, question.horizons(), floor, top, level), fresh -> {
                SurplusChain chain = new SurplusChain(SurplusGrid.aboveThreshold(own, periods, top, level));
                return new Solved(
                        chain,
                        forEver
                                ? Map.of(LONG, chain.afterFirstForEver(part))
                                : chain.afterFirst(horizons, floor, part));
            });
            List<SurplusChain.Values> columns = horizons.stream()
                    .map(horizon -> solved.chain.from(reserves, solved.afterFirst.get(horizon), floor, part))
                    .toList();
            return OneSurplus.level(
                    question,
                    (funding, horizon) -> columns.get(horizon).ruin()[funding],
                    (funding, horizon) -> columns.get(horizon).doubts()[funding],
                    "Auto: backward recursion over " + solved.chain.cells() + " cells of the surplus");
        };
        return Refinement.converge(grids, (i, value) -> accuracy.ofSurvival(value, question), part);
    }

    @Override
    public List<Estimate> times(Query.Times query, Budget budget) {
        List<Horizon> each = IntStream.rangeClosed(1, query.periods())
                .<Horizon>mapToObj(Horizon.Time::new)
                .toList();
        // A difference of two results has both their errors, and may be far smaller than either.
        List<Estimate> alive = new ArrayList<>(new BackwardRecursion(process, accuracy.tighter(2))
                .survival(new Question(query.fundings(), each, Event.ANY, List.of(), false), budget));
        alive.add(0, Estimate.within(1, 0, ""));
        alive.add(Estimate.within(0, 0, ""));
        return IntStream.rangeClosed(0, query.periods())
                .mapToObj(t -> Estimate.within(
                        alive.get(t).value() - alive.get(t + 1).value(),
                        alive.get(t).error() + alive.get(t + 1).error(),
                        alive.get(1).basis()))
                .toList();
    }

    @Override
    public List<Estimate> profits(Query.Profits query, Budget budget) {
        return payoffs(query, budget).profits(query);
    }

    @Override
    public List<Estimate> penalties(Query.Penalties query, Budget budget) {
        return payoffs(query, budget).penalties(query);
    }

    private SurplusPayoffs payoffs(Query query, Budget budget) {
        if (process.parties() > 1) {
            throw Abandoned.unsupported("a model of one party");
        }
        int periods = Periods.in(query.horizons().get(0));
        Budget part = worth(budget);
        List<PeriodStep> own = PeriodStep.of(process, 0, periods, part);
        double most = query.fundings().stream()
                .mapToDouble(funding -> funding.reserves().get(0))
                .max()
                .orElseThrow();
        return new SurplusPayoffs(own, periods, top(own, periods, most), accuracy, part);
    }

    private Budget worth(Budget budget) {
        return budget.part(accuracy.eitherGrade() ? WORTH : 5 * WORTH);
    }

    /** The most that a reserve can become, rounded up to a power of 16 so that near reserves share a grid. */
    private static double top(List<PeriodStep> steps, int periods, double reserve) {
        double most = reserve;
        for (int period = 1; period <= periods && Double.isFinite(most); period++) {
            most = steps.get(Math.min(period, steps.size()) - 1).most(most);
        }
        return Math.pow(16, Math.ceil(Math.log(most + 4 * steps.get(0).spread()) / Math.log(16)));
    }
}
