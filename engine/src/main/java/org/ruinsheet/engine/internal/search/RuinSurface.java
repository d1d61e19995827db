package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    /** With more jumps than this in a period, ruin is a fine staircase in a party's reserve, whose steps are not told apart. */
    private static final int MANY_JUMPS = 20;

    /** Such reserves may be misread by this many tolerances in all, as a share of the capital. */
    private static final double SLACK = 3;

    private final SearchProblem problem;
    private final Demands demands;
    private final Dispatcher solver;
    private final Accuracy accuracy;
    private final Set<Integer> staircases = new HashSet<>();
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

    /** The sizes of the jumps that matter to a target, by reserve. None are given of a fine staircase, which then has a slack. */
    NavigableMap<Double, Double> jumps(int reserve, double most, double target) {
        NavigableMap<Double, Double> sizes = new TreeMap<>();
        if (problem.span() == 0 && !staircases.contains(reserve)) {
            List<Solver.Jump> jumps = jumps(reserve, time -> most).stream()
                    .filter(jump -> jump.need() > 0 && jump.size() > 1e-3 * target)
                    .toList();
            if (jumps.stream().collect(Collectors.groupingBy(Solver.Jump::time)).values().stream()
                    .anyMatch(this::areStaircase)) {
                staircases.add(reserve);
            } else {
                jumps.forEach(jump -> sizes.merge(
                        Decimals.tidy(jump.need(), problem.scale() * jump.time()), jump.size(), Double::sum));
            }
        }
        return sizes;
    }

    /** By how much each reserve may be misread, where they come to a total. */
    double[] slacks(double total) {
        return IntStream.range(0, demands.size())
                .mapToDouble(k ->
                        staircases.contains(k) ? SLACK * problem.accuracy().tolerance() * total / staircases.size() : 0)
                .toArray();
    }

    /** Losses on a lattice of moderate size are solved exactly, however many the jumps. */
    private boolean areStaircase(List<Solver.Jump> jumps) {
        double[] gaps = IntStream.range(1, jumps.size())
                .mapToDouble(i -> jumps.get(i).need() - jumps.get(i - 1).need())
                .sorted()
                .toArray();
        return jumps.size() > MANY_JUMPS
                && (gaps[0] < 1e-4 * problem.scale()
                        || Arrays.stream(gaps)
                                .anyMatch(gap -> Math.abs(Math.IEEEremainder(gap, gaps[0])) > 1e-6 * gaps[0]));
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
