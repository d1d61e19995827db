package org.ruinsheet.engine.internal.continuous;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.AxisRefinement;
import org.ruinsheet.engine.internal.solver.Coupling;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Patience;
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

    private static final int MOST_STEPS = 64 * FEWEST_STEPS;

    /** Halving every span goes on while the next lattice takes less effort than this. */
    private static final double MODEST = 4e8;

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
                .map(funding -> penalty(funding, horizon, cost, FEWEST_STEPS, Double.POSITIVE_INFINITY, work))
                .toList();
    }

    /** Takes more steps in time until the doubt is small enough, or falls too little below what it was {@code before}. */
    private double penalty(Funding funding, Horizon horizon, Payoff.Cost cost, int steps, double before, Work work) {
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
        double doubt = Math.abs(results.get(at + 1).value());
        if (doubt <= allowed.applyAsDouble(value)) {
            return value;
        }
        if (steps >= MOST_STEPS || doubt > before / 2 || at != steps) {
            throw new Overload("a finer integral over time", Double.POSITIVE_INFINITY);
        }
        return penalty(funding, horizon, cost, 4 * steps, doubt, work);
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
        Patience patience = Patience.of(whole);
        TaskLattices lattices = new TaskLattices(
                task, survival -> accuracy.ofSurvival(survival, question), more, whole, patience.work());
        Refinement uniform = new Refinement((level, same) -> lattices.at(level), tolerance, patience);
        Supplier<List<Integer>> reached = () -> lattices.levels(uniform.count() - 1);
        BooleanSupplier together = () -> uniform.nextEffort() < MODEST
                || !lattices.arePartable(tolerance)
                || uniform.estimate().isTolerable()
                || !Coupling.isWeak(lattices, reached.get(), tolerance);
        try {
            return uniform.refineWhile(together)
                    ? uniform.estimate().results()
                    : new AxisRefinement(lattices, tolerance, patience).converge(reached.get(), uniform.lastEffort());
        } catch (Overload overload) {
            return uniform.lenient().orRefuse(overload);
        }
    }
}
