package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Discretization;
import org.ruinsheet.engine.internal.richardson.Level;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.internal.solvers.periodic.Convolution;
import org.ruinsheet.engine.internal.solvers.periodic.KeptKernels;
import org.ruinsheet.engine.internal.solvers.periodic.RefinedSolver;
import org.ruinsheet.engine.internal.solvers.periodic.RoundedSolver;
import org.ruinsheet.engine.internal.solvers.randomwalk.FollowedPeriods.Term;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/**
 * A periodic model's survival for ever.
 *
 * <p>The surviving mass is followed until the terms are steady and its atoms have faded; each surplus then survives
 * with its {@link SteadySurvival}. The joint survival of several parties lies between Fréchet's bounds. Where those
 * do not soon close, {@link Overlaps} finds by how much the parties' later ruins overlap.
 */
public final class UltimateSolver implements Solver {
    public static final Set<Feature> SUPPORTS = Set.of(
            Feature.PERIODS,
            Feature.TREATY,
            Feature.VARYING_INCOME,
            Feature.VARYING_CLAIMS,
            Feature.ULTIMATE_HORIZON,
            Feature.EXTRA_INCOME);

    /** The share of the tolerance that goes to the overlap. */
    private static final double FOR_OVERLAP = 0.7;

    private final KeptKernels kernels = new KeptKernels();
    private final SurplusProcess process;
    private final Method.@Nullable Lattice rounding;
    private final Accuracy accuracy;
    private final Map<List<?>, DoubleUnaryOperator> known = new HashMap<>();
    private double[] means = {};

    /** @param rounding null under Auto */
    public UltimateSolver(SurplusProcess process, Method.@Nullable Lattice rounding, Accuracy accuracy) {
        this.process = kernels.serving(process);
        this.rounding = rounding;
        this.accuracy = accuracy;
    }

    @Override
    public synchronized List<Estimate> survival(Question question, Budget budget) {
        if (question.focus().target().isPresent()) {
            kernels.start();
        }
        if (means.length == 0) {
            means = process.periods().loss(process.periods().steadyFrom()).means(budget);
        }
        Map<Integer, Double> reserves = new HashMap<>();
        IntToDoubleFunction largest = surplus -> reserves.computeIfAbsent(
                surplus,
                key -> question.fundings().stream()
                        .mapToDouble(each -> each.reserve(surplus))
                        .max()
                        .orElseThrow());
        return question.fundings().stream()
                .map(funding -> new Problem(question, funding, largest, budget).solve())
                .toList();
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most, Budget budget) {
        Solver early = rounding == null
                ? new RefinedSolver(process, accuracy)
                : new RoundedSolver(process, rounding, new Convolution(), "Lattice");
        return early.jumps(party, new Horizon.Time(8), most, budget);
    }

    @Override
    public boolean solvesApart() {
        return true;
    }

    /** One funding's ultimate survival. Axes are sets of parties, as bit masks. */
    private final class Problem {
        private final Question question;
        private final Funding funding;
        private final LaterRuin later;
        private final Budget budget;
        private final int everyone = Parties.everyone(process.parties());

        Problem(Question question, Funding funding, IntToDoubleFunction largest, Budget budget) {
            this.budget = budget;
            this.question = question;
            this.funding = funding;
            later = new LaterRuin(process, rounding, means, funding, largest, known, budget);
        }

        Estimate solve() {
            if (question.event() instanceof Event.Together) {
                if (single(everyone).stream()
                        .allMatch(axis -> later.steady(axis).isHopeless())) {
                    return new Estimate(0, 0, 0, "No premium exceeds its expected loss; exact");
                }
                throw new RuinException(
                        "event \"together\" has no solver for the horizon \"ultimate\" in a Periodic model; give a long horizon.");
            }
            List<Events.Part> parts = (question.event() instanceof Event.Sum
                            ? Stream.of(new Events.Part(1, everyone))
                            : Events.parts(question.event(), process.parties()).stream())
                    .filter(part -> rounding != null
                            || axes(part).stream()
                                    .noneMatch(axis -> later.steady(axis).isHopeless()))
                    .toList();
            double harmless = 0;
            if (rounding == null
                    && question.focus().target().isPresent()
                    && parts.stream().anyMatch(part -> later.axes(axes(part)).size() > 1)) {
                Estimate bounds = fromMarginals(parts);
                if (bounds.error() <= accuracy.ofSurvival(bounds.value(), question)) {
                    return bounds;
                }
                double target = question.focus().target().getAsDouble();
                harmless =
                        question.focus().harmless(Math.max(1 - bounds.upper(), Math.min(1 - bounds.lower(), target)));
            }
            return solve(terms(parts, harmless), harmless);
        }

        /** Fréchet's bounds, from each party's survival alone. */
        private Estimate fromMarginals(List<Events.Part> parts) {
            Map<Integer, Estimate> alone = new HashMap<>();
            double value = 0;
            double error = 0;
            for (Events.Part part : parts) {
                double lower = 1;
                double upper = 1;
                for (int axis : axes(part)) {
                    Estimate own = alone.computeIfAbsent(
                            axis,
                            key -> converged(
                                    terms(List.of(new Events.Part(1, axis)), 0),
                                    any -> Math.max(
                                                    accuracy.tolerance(),
                                                    question.focus().spread())
                                            / 4));
                    lower = Math.max(0, lower + own.lower() - 1);
                    upper = Math.min(upper, own.upper());
                }
                value += part.coefficient() * (lower + upper) / 2;
                error += Math.abs(part.coefficient()) * (upper - lower) / 2;
            }
            return Estimate.within(value, error, "Auto: Wiener-Hopf factorisation; Fréchet bounds");
        }

        private List<Term> terms(List<Events.Part> parts, double harmless) {
            FollowedPeriods periods = new FollowedPeriods(process, later, accuracy, harmless, budget);
            return parts.stream()
                    .map(part -> periods.term(part.coefficient(), axes(part)))
                    .toList();
        }

        /** @param harmless an error that a search does not mind, wherever the result turns out to lie */
        private Estimate solve(List<Term> terms, double harmless) {
            List<Term> open = terms.stream().filter(Term::open).toList();
            if (open.isEmpty()) {
                return converged(terms, value -> accuracy.ofSurvival(value, question));
            }
            // This is too rough to say how far the result is from a search's target.
            double rough = level(terms, 1).value;
            Question unfocused = new Question(
                    question.fundings(), question.horizons(), question.event(), List.of(), question.ruin());
            DoubleUnaryOperator allowed =
                    overlap -> Math.max(accuracy.ofSurvival(rough + overlap, unfocused), harmless);
            Estimate overlap = Refinement.converge(
                            new Overlaps(process, funding, open, later::steady, allowed, budget),
                            (i, value) -> FOR_OVERLAP * allowed.applyAsDouble(value),
                            budget)
                    .get(0);
            Estimate rest = converged(
                    terms,
                    value -> Math.max(
                                    allowed.applyAsDouble(overlap.value()),
                                    question.focus().harmless(1 - value - overlap.value()))
                            - overlap.error());
            return new Estimate(
                    rest.lower() + overlap.lower(),
                    rest.value() + overlap.value(),
                    rest.upper() + overlap.upper(),
                    overlap.basis());
        }

        private Estimate converged(List<Term> terms, DoubleUnaryOperator allowed) {
            Discretization levels = level -> {
                Approximation result = level(terms, level);
                return new Level(
                        new double[] {result.value},
                        new double[] {result.doubt},
                        result.exact,
                        (rounding == null ? "Auto: " : "Lattice: ") + "Wiener-Hopf factorisation");
            };
            return Refinement.converge(levels, (i, value) -> allowed.applyAsDouble(value), budget)
                    .get(0);
        }

        /** Survival; in an open term, less the overlap of the later ruins. */
        private Approximation level(List<Term> terms, int level) {
            double value = 0;
            double doubt = 0;
            boolean exact = true;
            for (Term term : terms) {
                LaterRuin.Rest rest = later.after(term.axes(), term.periods(), level);
                double upper = rest.mass() - (term.open() ? rest.summed() : rest.least());
                double lower = term.open() ? upper : Math.max(0, rest.mass() - rest.most());
                value += term.coefficient() * (lower + upper) / 2;
                doubt += Math.abs(term.coefficient()) * (Math.abs(upper - lower) / 2 + rest.doubt());
                exact &= rest.exact();
            }
            return new Approximation(value, doubt, exact && (rounding != null || doubt < 1e-8));
        }

        private List<Integer> axes(Events.Part part) {
            return question.event() instanceof Event.Sum ? List.of(everyone) : single(part.parties());
        }

        private static List<Integer> single(int parties) {
            return Arrays.stream(Parties.members(parties))
                    .mapToObj(party -> 1 << party)
                    .toList();
        }
    }

    private record Approximation(double value, double doubt, boolean exact) {}
}
