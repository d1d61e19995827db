package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.internal.solvers.simulation.Demands;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;

/** The ruin of a problem as a solver gives it, over the reserves that matter to its event. */
final class RuinSurface {
    private final SearchProblem problem;
    private final Demands demands;
    private final Dispatcher solver;
    private final Accuracy accuracy;
    private Estimate latest = Estimate.within(0, 0, "");

    /** @param accuracy that of the solver */
    RuinSurface(SearchProblem problem, Dispatcher solver, Accuracy accuracy) {
        this.accuracy = accuracy;
        this.problem = problem;
        this.solver = solver;
        demands = problem.demands();
    }

    SearchProblem problem() {
        return problem;
    }

    Budget budget() {
        return solver.budget();
    }

    /** Whether each funding takes a pass of its own, so that a search should ask for few. */
    boolean solvesApart() {
        return solver.solvesApart();
    }

    /** The last estimate that was read, for its basis and grade. */
    Estimate latest() {
        return latest;
    }

    Funding funding(double... reserves) {
        return Funding.of(demands.held(reserves));
    }

    List<Reading> ruin(List<Funding> fundings, Focus focus) {
        List<Funding> distinct = fundings.stream().distinct().toList();
        List<Estimate> found = distinct.isEmpty()
                ? List.of()
                : solver.survival(
                        new Question(distinct, List.of(problem.horizon()), problem.event(), List.of(), true, focus));
        Map<Funding, Reading> ruin = new HashMap<>();
        for (int i = found.size() - 1; i >= 0; i--) {
            latest = found.get(i).complement();
            // An error beyond what was asked is that of the solver's own grade, which a closer look would not reduce.
            double asked = focus.harmless(latest.value());
            ruin.put(
                    distinct.get(i),
                    problem.reading(
                            latest, latest.error() > asked ? 0 : asked, accuracy.ofProbability(latest.value())));
        }
        return fundings.stream().map(ruin::get).toList();
    }

    /** Of several sets of reserves, in full. */
    double[] ruins(List<double[]> reserves) {
        return Reading.values(ruin(reserves.stream().map(this::funding).toList(), Focus.NONE));
    }

    /** In full. */
    Estimate ruin(Funding funding) {
        ruin(List.of(funding), Focus.NONE);
        return latest;
    }

    /** The jumps of one reserve's holder, with a need up to {@code most} of their time. A sum's are not known. */
    List<Solver.Jump> jumps(int reserve, DoubleUnaryOperator most) {
        return problem.event() instanceof Event.Sum
                ? List.of()
                : solver.jumps(demands.holder(reserve), problem.horizon(), most);
    }

    /** The sizes of the jumps that matter to a target, by reserve. */
    NavigableMap<Double, Double> jumps(int reserve, double most, double target) {
        NavigableMap<Double, Double> sizes = new TreeMap<>();
        if (problem.span() == 0) {
            jumps(reserve, time -> most).stream()
                    .filter(jump -> jump.need() > 0 && jump.size() > 1e-3 * target)
                    .forEach(jump -> sizes.merge(
                            Decimals.tidy(jump.need(), problem.scale() * jump.time()), jump.size(), Double::sum));
        }
        return sizes;
    }

    /** That of one reserve's holder by itself, at several amounts. */
    List<Reading> alone(int reserve, Focus focus, double... amounts) {
        RuinSurface own = ofHolder(reserve);
        List<Reading> ruins =
                own.ruin(Arrays.stream(amounts).mapToObj(own::funding).toList(), focus);
        latest = own.latest;
        return ruins;
    }

    /** For a problem that is separable. */
    Allocation allocation() {
        return new Allocation(
                demands.size(), demands.needed() == 1 ? JointRuin.ANY : JointRuin.ALL, this::alone, accuracy, budget());
    }

    /** That of one reserve's holder by itself. */
    RuinSurface ofHolder(int reserve) {
        return new RuinSurface(
                new SearchProblem(
                        problem.process(),
                        problem.horizon(),
                        Event.party(demands.holder(reserve) + 1),
                        problem.method()),
                solver,
                accuracy);
    }
}
