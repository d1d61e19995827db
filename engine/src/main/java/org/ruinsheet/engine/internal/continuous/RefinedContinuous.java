package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;

/** Auto in continuous time: finer and finer lattices, until the promise is kept. */
public final class RefinedContinuous extends ContinuousSolver {
    /** Of a penalty's integral over time. */
    private static final int FEWEST_STEPS = 48;

    private final Accuracy accuracy;

    /** A profit's pass finds joint survival too, which a frontier asks for next; and a search comes back to its points. */
    private final Map<Question, Bounds> remembered = new ConcurrentHashMap<>();

    public RefinedContinuous(Portfolio portfolio, Accuracy accuracy) {
        super(portfolio);
        this.accuracy = accuracy;
    }

    @Override
    boolean shares(double first, double later) {
        return later <= 5 * first;
    }

    @Override
    List<Bounds> solve(Question question, Work work) {
        Bounds known = remembered.get(question);
        if (known != null) {
            return List.of(known);
        }
        Task task = new Task(portfolio, atlas, question, false, false);
        OptionalDouble sure = task.foregone();
        if (sure.isPresent()) {
            double value = sure.getAsDouble();
            return Collections.nCopies(
                    question.size(),
                    new Bounds(
                            value,
                            value,
                            value,
                            value == 0
                                    ? "Auto: the premium does not exceed the expected claims; exact"
                                    : "Auto: no claims to pay; exact"));
        }
        List<Bounds> results = refined(
                task, question, readings -> new double[0], (i, value) -> accuracy.ofSurvival(value, question), work);
        if (results.size() == 1) {
            remembered.put(question, results.get(0));
        }
        return results;
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        Question question = joint(funding, horizon);
        Task task = new Task(portfolio, atlas, question, false, true);
        if (task.foregone().isPresent()) {
            return profits(question, task, Readings.sure(1, 1));
        }
        double time = question.horizons().get(0) instanceof Horizon.Claims claims
                ? Waits.timeOf(portfolio.arrivals(), claims.count())
                : ((Horizon.Time) horizon).time();
        double scale =
                task.funds().stream().mapToDouble(funds -> funds.at(time)).sum();
        List<Bounds> results = refined(
                task,
                question,
                readings -> profits(question, task, readings),
                (i, value) -> i == 0 ? accuracy.ofSurvival(value, question) : accuracy.ofAmount(value, scale),
                Work.start());
        remembered.put(question, results.get(0));
        return results.stream().skip(1).mapToDouble(Bounds::value).toArray();
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        Work work = Work.start();
        return fundings.stream()
                .map(funding -> penalty(funding, horizon, cost, FEWEST_STEPS, work))
                .toList();
    }

    private double penalty(Funding funding, Horizon horizon, Payoff.Cost cost, int steps, Work work) {
        Penalising pass = new Penalising(portfolio, horizon, cost, steps);
        Question question = pass.question(funding);
        Task task = new Task(pass.portfolio(), new Atlas(pass.portfolio()), question, false, cost.isAmount());
        if (task.foregone().isPresent()) {
            return 0;
        }
        int at = question.size();
        DoubleUnaryOperator allowed = value -> accuracy.ofPenalty(value, cost, pass.scale()) / 2;
        List<Bounds> results = refined(
                task,
                question,
                readings -> pass.of(task, readings, work),
                (i, value) -> i == at ? allowed.applyAsDouble(value) : Double.POSITIVE_INFINITY,
                work);
        double value = results.get(at).value();
        if (Math.abs(results.get(at + 1).value()) <= allowed.applyAsDouble(value)) {
            return value;
        }
        if (steps > FEWEST_STEPS || at != steps) {
            throw new Overload("a finer integral over time", Double.POSITIVE_INFINITY);
        }
        return penalty(funding, horizon, cost, 8 * steps, work);
    }

    @Override
    public Solver rough() {
        return new RefinedContinuous(portfolio, accuracy.rough());
    }

    /** Survival at each horizon, and then some more numbers. */
    private List<Bounds> refined(
            Task task,
            Question question,
            Function<Readings, double[]> more,
            Refinement.Tolerance tolerance,
            Work whole) {
        return Refinement.converge(
                new LatticeLevels(task, survival -> accuracy.ofSurvival(survival, question), more, whole),
                tolerance,
                whole);
    }

    /** A task's results on each lattice in turn. */
    private static final class LatticeLevels implements Refinement.Levels {
        /** Losses keep their own lattice only if a pass on it takes no more than this. */
        private static final double MOST_EXACT = 3e9;

        private final Task task;
        private final DoubleUnaryOperator allowed;
        private final Function<Readings, double[]> more;
        private final Work whole;
        private Spans spans;
        private @Nullable Readings last;

        LatticeLevels(Task task, DoubleUnaryOperator allowed, Function<Readings, double[]> more, Work whole) {
            this.task = task;
            this.allowed = allowed;
            this.more = more;
            this.whole = whole;
            spans = task.spans(true, whole);
        }

        @Override
        public Refinement.Level at(int level, Work work) {
            double before = work.spent();
            Readings readings = read(level, work);
            last = readings;
            whole.include(work.spent() - before);
            Lattice lattice = spans.at(level);
            if (level == 0) {
                work.expect((work.spent() - before) * laterEffort());
            }
            double[] values = DoubleStream.concat(survivals(readings), Arrays.stream(more.apply(readings)))
                    .toArray();
            double[] doubts = new double[values.length];
            Arrays.setAll(doubts, i -> i < readings.horizons() ? readings.doubt(i) : 0);
            return new Refinement.Level(
                    values,
                    doubts,
                    lattice.isExact() && !task.isMixed(),
                    lattice.describe() + (task.isMixed() ? ", integrated over the common factor" : ""));
        }

        private Readings read(int level, Work work) {
            Lattice lattice = spans.at(level);
            if (last != null) {
                double hardest = survivals(last)
                        .boxed()
                        .min(Comparator.comparingDouble(allowed::applyAsDouble))
                        .orElseThrow();
                return lattice.isExact() ? last : task.read(lattice, false, allowed, hardest, work);
            }
            if (lattice.rulers().values().stream().anyMatch(Lattice.Ruler::exact)) {
                Work trial = work.part(
                        lattice.isExact() && !task.isMixed() ? MOST_EXACT : MOST_EXACT / 16, Work.MOST_CELLS / 2);
                try {
                    Readings readings = task.read(lattice, false, allowed, 0.5, trial);
                    work.include(trial.spent());
                    return readings;
                } catch (Overload tooFine) {
                    spans = task.spans(false, whole);
                }
            }
            // A walk by claims often spends less than it expects, so only a pass in time is judged on the way.
            return work.within(
                    task.isTimed() ? 1 / (1 + laterEffort()) : 1,
                    () -> task.read(spans.at(0), false, allowed, 0.5, work));
        }

        /** As a multiple of the first level's. Three are needed, and each costs at least as much more as it has more cells. */
        private double laterEffort() {
            Lattice first = spans.at(0);
            int halved = (int) first.rulers().values().stream()
                    .filter(ruler -> !ruler.exact())
                    .count();
            return first.isExact() ? 0 : Math.pow(4, Math.min(halved, spans.dimensions())) / (task.isMixed() ? 2 : 1);
        }

        private static DoubleStream survivals(Readings readings) {
            return IntStream.range(0, readings.horizons()).mapToDouble(readings::survival);
        }
    }
}
