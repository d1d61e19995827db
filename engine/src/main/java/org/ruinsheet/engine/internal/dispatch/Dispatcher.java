package org.ruinsheet.engine.internal.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.internal.solve.Query;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Grade;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;

/** One process under one method, for the length of a call. It refuses with a {@link RuinException} where no solver answers. */
public final class Dispatcher {
    private final SurplusProcess process;
    private final Method method;
    private final boolean givesUp;
    private final Budget budget;
    private final SolverList solvers;

    public Dispatcher(SurplusProcess process, Method method, Budget budget) {
        this(process, method, SolverChoice.of(method), false, budget);
    }

    private Dispatcher(
            SurplusProcess process, Method method, List<SolverChoice> choices, boolean givesUp, Budget budget) {
        this.process = process;
        this.method = method;
        this.givesUp = givesUp;
        this.budget = budget;
        solvers = new SolverList(process, choices, budget);
    }

    /** One that does not simulate, and gives up instead of refusing. Under Auto its tolerance is so many times as tight. */
    public static Dispatcher withoutSimulation(SurplusProcess process, Method method, double tighter, Budget budget) {
        if (method instanceof Method.Simulation) {
            throw Abandoned.unsupported("a simulation");
        }
        return method instanceof Method.Auto auto
                ? new Dispatcher(
                        process,
                        method,
                        SolverChoice.withoutSimulation(Accuracy.of(auto).tighter(tighter)),
                        true,
                        budget)
                : new Dispatcher(process, method, budget);
    }

    public static Dispatcher of(Model model, List<Horizon> horizons, Method method, Budget budget) {
        return new Dispatcher(Resolver.of(Resolver.within(model, horizons), method, budget), method, budget);
    }

    /** Under Auto, one with a tolerance so many times as loose. */
    public Dispatcher loosened(double factor) {
        return method instanceof Method.Auto auto
                ? new Dispatcher(
                        process, method, SolverChoice.of(Accuracy.of(auto).tighter(1 / factor)), false, budget)
                : this;
    }

    public SurplusProcess process() {
        return process;
    }

    public Budget budget() {
        return budget;
    }

    /** By funding, then by horizon. Each kind of horizon may take another solver. */
    public List<Estimate> survival(Question question) {
        List<Horizon> horizons = question.horizons().stream().map(this::checked).toList();
        if (!question.floors().isEmpty() && horizons.stream().anyMatch(Horizon.Ultimate.class::isInstance)) {
            if (question.floors().stream().anyMatch(floor -> floor > 0)) {
                throw new RuinException("floors need a horizon that ends, not \"ultimate\".");
            }
            return survival(new Question(
                    question.fundings(), horizons, question.event(), List.of(), question.ruin(), question.focus()));
        }
        Estimate[] results = new Estimate[question.size()];
        for (Feature kind : horizons.stream().map(Feature::of).distinct().toList()) {
            List<Horizon> own = horizons.stream()
                    .filter(horizon -> Feature.of(horizon) == kind)
                    .distinct()
                    .toList();
            List<Estimate> found = solve(question.at(own));
            int[] places = horizons.stream().mapToInt(own::indexOf).toArray();
            for (int i = 0; i < results.length; i++) {
                if (places[i % places.length] >= 0) {
                    results[i] =
                            Guards.probability(found.get(i / places.length * own.size() + places[i % places.length]));
                }
            }
        }
        return Arrays.asList(results);
    }

    /** Each party's expected profit given that all survive, and then the chance that they do. */
    public List<Estimate> profits(Funding funding, Horizon horizon, boolean withRuin) {
        Horizon end = checked(horizon);
        if (end instanceof Horizon.Ultimate) {
            throw new RuinException(
                    "horizon cannot be \"ultimate\" for a profit, which grows without end; give one that ends.");
        }
        return solve(new Query.Profits(funding, end, withRuin));
    }

    /** The expected penalty for each funding, without the noise that would give it an impossible sign. */
    public List<Estimate> penalties(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        if (cost.equals(Payoff.Cost.RUIN)) {
            return survival(Question.ruin(fundings, horizon, Event.ANY)).stream()
                    .map(Estimate::complement)
                    .toList();
        }
        Horizon end = checked(process.claims() instanceof Periods ? cost.ending(horizon) : horizon);
        if (process.claims() instanceof Periods) {
            Periods.in(end);
        }
        return solve(new Query.Penalties(fundings, end, cost)).stream()
                .map(each -> cost.penalty() instanceof Penalty.TotalSurplus
                        ? each
                        : cost.isAmount() ? each.mapped(value -> Math.max(0, value)) : Guards.probability(each))
                .toList();
    }

    /** P(T1 = row, T2 = column) by period, row after row. */
    public List<Estimate> times(Funding funding, Horizon horizon) {
        if (!(process.claims() instanceof Periods)) {
            throw new RuinException(
                    "model: ruin times by period need a Periodic model; ask RUIN.PROB for several horizons instead.");
        }
        int periods = Checks.whole("horizon, for a table of ruin times,", Periods.in(horizon), 1, 200);
        return solve(new Query.Times(funding, periods)).stream()
                .map(Guards::probability)
                .toList();
    }

    /** The jumps in survival with a need up to {@code most} of their time. */
    public List<Solver.Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        // Simulated survival jumps where the true one does, which only Auto's other solvers know.
        SolverList knowing = method instanceof Method.Simulation
                ? new SolverList(process, SolverChoice.of(Method.AUTO), budget)
                : solvers;
        return knowing.jumps(party, checked(horizon), most, budget, this::refuse);
    }

    /** Whether each funding takes a pass of its own, so that a search should ask for few. */
    public boolean solvesApart() {
        return solvers.solvesApart();
    }

    /** The horizon, but no later than the last claim there can be. */
    private Horizon checked(Horizon horizon) {
        if (process.claims() instanceof ClaimSequence claims) {
            return Waits.bounded(claims.arrivals(), horizon);
        }
        return horizon instanceof Horizon.Ultimate ? horizon : new Horizon.Time(Periods.in(horizon));
    }

    private List<Estimate> solve(Query query) {
        List<Estimate> results = solvers.solve(query, budget, Methods.limit(method, query.horizons()), this::refuse);
        return method instanceof Method.Auto
                ? results
                : results.stream().map(each -> each.graded(Grade.NAMED)).toList();
    }

    private <T> List<T> refuse(List<SolverList.Declined> reasons) {
        throw givesUp ? Abandoned.of(reasons.get(reasons.size() - 1).failure()) : Refusals.of(method, reasons);
    }
}
