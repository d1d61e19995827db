package org.ruinsheet.engine.internal.continuous;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** What the lattice methods share in continuous time: a question is cut into {@link Task}s. */
public abstract sealed class ContinuousSolver implements Solver permits RefinedContinuous, RoundedContinuous {
    final Portfolio portfolio;
    final Atlas atlas;

    ContinuousSolver(Portfolio portfolio) {
        this.portfolio = portfolio;
        atlas = new Atlas(portfolio);
    }

    /** Survival for one funding, at rising horizons of one kind. */
    abstract List<Bounds> solve(Question question, Work work);

    /** Whether a pass that starts with one horizon should serve a later one of its kind too. */
    abstract boolean shares(double first, double later);

    @Override
    public List<Bounds> survival(Question question) {
        return survival(question, Work.start());
    }

    List<Bounds> survival(Question question, Work work) {
        List<Horizon> horizons = question.horizons().stream()
                .map(horizon -> Waits.bounded(portfolio.arrivals(), horizon))
                .toList();
        if (!question.floors().isEmpty() && horizons.stream().anyMatch(Horizon.Ultimate.class::isInstance)) {
            throw new RuinException("floors need a horizon that ends; give a time or a number of claims.");
        }
        List<List<Horizon>> groups = groups(horizons);
        List<Funding> fundings = question.fundings().stream().distinct().toList();
        Map<List<?>, Bounds> results = new ConcurrentHashMap<>();
        IntConsumer task = k -> {
            Funding funding = fundings.get(k / groups.size());
            List<Horizon> group = groups.get(k % groups.size());
            List<Bounds> solved = solve(
                    new Question(
                            List.of(funding),
                            group,
                            question.event(),
                            question.floors(),
                            question.ruin(),
                            question.focus()),
                    work);
            for (int i = 0; i < solved.size(); i++) {
                results.put(List.of(funding, group.get(i)), solved.get(i));
            }
        };
        // A large table is refused on the evidence of its first row, and not after minutes.
        int first = fundings.size() > 8 ? groups.size() : 0;
        IntStream.range(0, first).forEach(task);
        work.expect(work.spent() * (fundings.size() - 1));
        Work.forEach(fundings.size() * groups.size() - first, Double.POSITIVE_INFINITY, k -> task.accept(first + k));
        return question.fundings().stream()
                .flatMap(funding -> horizons.stream()
                        .map(horizon -> Objects.requireNonNull(results.get(List.of(funding, horizon)))))
                .toList();
    }

    @Override
    public boolean solvesApart() {
        return true;
    }

    /** Survival jumps where a level stretch of the income passes an atom. */
    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        List<Jump> jumps = new ArrayList<>();
        if (horizon instanceof Horizon.Time end && span().isEmpty()) {
            Income income = portfolio.incomes().get(party);
            double[] times = income.timesUpTo(end.time());
            for (int k = 1; k < times.length; k++) {
                double level = income.before(times[k]);
                if (level == income.at(times[k - 1])) {
                    Atoms atoms =
                            atlas.upTo(1 << party, times[k]).atoms(1).between(0, level + most.applyAsDouble(times[k]));
                    for (int i = 0; i < atoms.count(); i++) {
                        jumps.add(new Jump(times[k], atoms.value(i) - level, atoms.mass(i)));
                    }
                }
            }
        }
        return jumps;
    }

    /** The question behind a profit: joint survival up to a horizon that ends. */
    Question joint(Funding funding, Horizon horizon) {
        Horizon bounded = Waits.bounded(portfolio.arrivals(), horizon);
        if (bounded instanceof Horizon.Ultimate) {
            throw new RuinException(
                    "horizon must be a time or a number of claims for a profit, which grows without end.");
        }
        return Question.ruin(List.of(funding), bounded, Event.ANY);
    }

    /** Each party's expected profit given survival, from the readings of the joint question. */
    double[] profits(Question question, Task task, Readings readings) {
        Region region = task.regions().get(0);
        double survival = readings.survival(0);
        double[] weighted = new double[portfolio.parties()];
        for (int party = 0; party < weighted.length; party++) {
            weighted[party] = -question.fundings().get(0).reserves().get(party) * survival;
            if (!(question.horizons().get(0) instanceof Horizon.Time end)) {
                weighted[party] += readings.surplus(0, party);
                continue;
            }
            weighted[party] += task.funds().get(party).at(end.time()) * survival;
            int own = party;
            boolean alone = region.axes().stream().anyMatch(axis -> axis.parties() == 1 << own);
            for (int axis = 0; axis < region.size(); axis++) {
                int leader = Integer.numberOfTrailingZeros(region.axis(axis).parties());
                double multiple =
                        leader == party ? 1 : alone ? 0 : portfolio.claims().multiple(party, leader);
                weighted[party] -=
                        multiple * (region.axis(axis).ceiling().at(end.time()) * survival - readings.surplus(0, axis));
            }
        }
        return Solver.givenSurvival(weighted, survival);
    }

    private List<List<Horizon>> groups(List<Horizon> horizons) {
        List<List<Horizon>> groups = new ArrayList<>();
        List<Horizon> sorted = horizons.stream()
                .distinct()
                .sorted(Comparator.comparing(
                                (Horizon horizon) -> horizon.getClass().getName())
                        .thenComparingDouble(ContinuousSolver::size))
                .toList();
        for (Horizon horizon : sorted) {
            Horizon first =
                    groups.isEmpty() ? null : groups.get(groups.size() - 1).get(0);
            if (first == null || first.getClass() != horizon.getClass() || !shares(size(first), size(horizon))) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(horizon);
        }
        return groups;
    }

    private static double size(Horizon horizon) {
        return horizon instanceof Horizon.Time time
                ? time.time()
                : horizon instanceof Horizon.Claims claims ? claims.count() : 0;
    }
}
