package org.ruinsheet.engine.internal.dispatch;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.search.LineSearch;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Handover;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Runs a search within the limit on work, and refuses at once where its paths, or a single rough solve, show that it would not fit. */
public final class Searches {
    /** Beyond this, a glance that is broken off has seen too few periods to show whether a search will fit. */
    private static final int LONG = 500;

    /** Each so many jumps add as much again to a search that gives them passes of their own, up to the most that it tries. */
    private static final double JUMPS_PER_SEARCH = 25;

    /** The paths that a refusal names, if they fit. */
    private static final double USUAL_PATHS = 10_000;

    private Searches() {}

    /**
     * One of the solves that a search is made of.
     *
     * @param cost what is minimised, whose discount may cut the horizon short
     */
    public record Sample(Model model, Question question, Payoff.Cost cost, SearchSize size) {
        Horizon horizon() {
            return question.horizons().get(0);
        }
    }

    public static <T> T run(Sample sample, Method method, Function<Method, T> search) {
        Remedies remedies = new Remedies(sample.model, sample.question.horizons(), sample.cost, sample.size.runs);
        return remedies.offering(method, by -> {
            if (by instanceof Method.Simulation simulation) {
                requirePaths(sample, simulation);
            } else {
                requireSolves(sample, by);
            }
            return Scope.search(() -> search.apply(by));
        });
    }

    private static void requirePaths(Sample sample, Method.Simulation simulation) {
        double most = sample.size
                .runs
                .mostPaths(sample.model, sample.horizon(), sample.cost)
                .orElse(Double.POSITIVE_INFINITY);
        if (simulation.paths() > most) {
            throw new RuinException("method: this search would take too long with " + simulation.paths()
                    + " paths of this model. Use " + remedies(sample, most) + " Auto may be quicker.");
        }
    }

    private static void requireSolves(Sample sample, Method method) {
        Glance.Outcome seen = glance(sample, method);
        if (seen == Glance.Outcome.BROKEN_OFF && isLong(sample, method)) {
            throw new RuinException("horizon may be at most " + LONG + " periods for this search under Auto, as the"
                    + " model's solves are slow. Use " + remedies(sample, USUAL_PATHS));
        }
        if (seen == Glance.Outcome.TOO_DEAR) {
            throw Solvers.lattice(method)
                    .map(lattice -> TooFine.refusal(
                            "the search", lattice.span(), new Overload("more than the work that one may take", 2)))
                    .orElseGet(() -> new RuinException("method: this search would need more than the work that one may"
                            + " take. Use " + remedies(sample, USUAL_PATHS)));
        }
    }

    private static String remedies(Sample sample, double paths) {
        return "a shorter horizon" + (sample.size.zooms() || sample.size.rough == 1 ? "" : ", or fewer treaties")
                + sample.size
                        .runs
                        .simulation(sample.model, sample.horizon(), sample.cost, paths)
                        .map(simulation -> ", or " + simulation)
                        .orElse("")
                + ".";
    }

    /** Whether Auto is to zoom in on several parties over very many periods. */
    private static boolean isLong(Sample sample, Method method) {
        return method instanceof Method.Auto
                && sample.size.zooms()
                && sample.model instanceof Periodic
                && sample.cost.ending(sample.horizon()) instanceof Horizon.Time end
                && end.time() > LONG
                && Events.surpluses(sample.question.event(), sample.model.parties()) > 1;
    }

    /** As a multiple of a search without jumps. */
    private static double forJumps(Sample sample, Solver solver) {
        double total =
                Vectors.sum(Vectors.array(sample.question.fundings().get(0).reserves()));
        long jumps = IntStream.range(0, sample.size.byJumps ? sample.model.parties() : 0)
                .mapToLong(party -> solver.jumps(party, sample.horizon(), time -> total).stream()
                        .filter(jump -> jump.need() >= 0)
                        .count())
                .sum();
        return 1 + Math.min(LineSearch.MOST_JUMPS, jumps) / JUMPS_PER_SEARCH;
    }

    private static Glance.Outcome glance(Sample sample, Method method) {
        try {
            Solver solver = Solvers.of(sample.model, method);
            double solves =
                    method instanceof Method.Auto ? sample.size.rough * forJumps(sample, solver) : sample.size.rounded;
            Glance.Outcome seen =
                    Glance.at(Work.MOST_IN_SEARCH / solves, () -> solver.rough().survival(sample.question));
            // The credits walk makes one table for a whole search.
            return solver instanceof Handover && !solver.solvesApart() ? Glance.Outcome.FINISHED : seen;
        } catch (RuinException refusal) {
            if (SpanTrials.isTooFine(refusal)) {
                throw refusal;
            }
            // For ever, the cost hangs on the reserves. That and any other reason is for the search itself to find.
            boolean endless = sample.horizon() instanceof Horizon.Ultimate;
            return refusal.getCause() instanceof Overload && !endless
                    ? Glance.Outcome.TOO_DEAR
                    : Glance.Outcome.FINISHED;
        }
    }
}
