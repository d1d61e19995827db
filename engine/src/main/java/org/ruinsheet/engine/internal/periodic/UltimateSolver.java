package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Forwarding;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.OutOfReach;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.internal.ultimate.SteadySurvival;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/**
 * Adds the horizon "ultimate" to a lattice solver.
 *
 * <p>The surviving mass is followed until the terms are steady and its atoms have faded; each surplus then survives
 * with its {@link SteadySurvival}. The joint survival of several parties lies between Fréchet's bounds. Where those
 * do not soon close, {@link Overlaps} finds by how much the parties' later ruins overlap.
 */
public final class UltimateSolver extends Forwarding {
    private static final int MOST_PERIODS = 1024;

    /** Up to this many periods, following the mass itself until the bounds close is quicker than a walk. */
    private static final int FEW_PERIODS = 13;

    /** The share of the tolerance that goes to the overlap. */
    private static final double FOR_OVERLAP = 0.7;

    private final Ledger ledger;
    private final Method.@Nullable Lattice rounding;
    private final Accuracy accuracy;

    /** @param rounding null under Auto */
    public UltimateSolver(Solver finite, Ledger ledger, Method.@Nullable Lattice rounding, Accuracy accuracy) {
        super(finite);
        this.ledger = ledger;
        this.rounding = rounding;
        this.accuracy = accuracy;
    }

    @Override
    public List<Bounds> survival(Question question) {
        List<Horizon> finite = question.horizons().stream()
                .filter(horizon -> !(horizon instanceof Horizon.Ultimate))
                .toList();
        if (finite.size() == question.horizons().size()) {
            return super.survival(question);
        }
        Iterator<Bounds> others = finite.isEmpty()
                ? Collections.emptyIterator()
                : super.survival(new Question(
                                question.fundings(), finite, question.event(), question.floors(), question.ruin()))
                        .iterator();
        Map<List<?>, DoubleUnaryOperator> known = new HashMap<>();
        List<Bounds> results = new ArrayList<>();
        for (Funding funding : question.fundings()) {
            Bounds ultimate = new Problem(question, funding, known).solve();
            question.horizons()
                    .forEach(horizon -> results.add(horizon instanceof Horizon.Ultimate ? ultimate : others.next()));
        }
        return results;
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        return super.jumps(party, horizon instanceof Horizon.Ultimate ? new Horizon.Time(8) : horizon, most);
    }

    @Override
    public Solver rough() {
        return new UltimateSolver(super.rough(), ledger, rounding, rounding == null ? accuracy.rough() : accuracy);
    }

    /** One funding's ultimate survival. Axes are sets of parties, as bit masks. */
    private final class Problem {
        private final Question question;
        private final Funding funding;
        private final Map<List<?>, DoubleUnaryOperator> known;
        private final Map<Integer, SteadySurvival> steady = new HashMap<>();
        private final Work work = Work.start();
        private final int everyone = Events.everyone(ledger.parties());

        Problem(Question question, Funding funding, Map<List<?>, DoubleUnaryOperator> known) {
            this.question = question;
            this.funding = funding;
            this.known = known;
        }

        Bounds solve() {
            if (question.floors().stream().anyMatch(floor -> floor > 0)) {
                throw new RuinException("floors need a last period, so horizon cannot be \"ultimate\".");
            }
            if (question.event() instanceof Event.Together) {
                if (single(everyone).stream().allMatch(axis -> steady(axis).isHopeless())) {
                    return new Bounds(0, 0, 0, "No premium exceeds its expected loss; exact");
                }
                throw new RuinException(
                        "event \"together\" has no solver for the horizon \"ultimate\" in a Periodic model; give a long horizon.");
            }
            try {
                List<Events.Part> parts = question.event() instanceof Event.Sum
                        ? List.of(new Events.Part(1, everyone))
                        : Events.parts(question.event(), ledger.parties());
                return solve(parts.stream()
                        .filter(part -> rounding != null
                                || axes(part).stream()
                                        .noneMatch(axis -> steady(axis).isHopeless()))
                        .map(this::term)
                        .toList());
            } catch (Overload overload) {
                if (Double.isFinite(overload.excess()) && rounding != null) {
                    throw TooFine.refusal("Lattice", rounding.span(), overload);
                }
                throw new OutOfReach(
                        "horizon \"ultimate\" would need " + overload.reason() + " here.",
                        overload,
                        overload.looserTolerance(accuracy.tolerance()));
            }
        }

        private Bounds solve(List<Term> terms) {
            List<Term> open = terms.stream().filter(Term::open).toList();
            if (open.isEmpty()) {
                return converged(terms, value -> accuracy.ofSurvival(value, question));
            }
            double rough = level(terms, 1, work).value;
            DoubleUnaryOperator allowed = overlap -> accuracy.ofSurvival(rough + overlap, question);
            Bounds overlap = Refinement.converge(
                            new Overlaps(ledger, funding, open, this::steady, allowed),
                            (i, value) -> FOR_OVERLAP * allowed.applyAsDouble(value),
                            work)
                    .get(0);
            double left = allowed.applyAsDouble(overlap.value()) - (overlap.upper() - overlap.value());
            Bounds rest = converged(terms, value -> left);
            return new Bounds(
                    rest.lower() + overlap.lower(),
                    rest.value() + overlap.value(),
                    rest.upper() + overlap.upper(),
                    overlap.basis());
        }

        private Bounds converged(List<Term> terms, DoubleUnaryOperator allowed) {
            Refinement.Levels levels = (level, part) -> {
                Approximation result = level(terms, level, part);
                return new Refinement.Level(
                        new double[] {result.value},
                        new double[] {result.doubt},
                        result.exact,
                        (rounding == null ? "Auto: " : "Lattice: ") + "Wiener-Hopf factorisation");
            };
            return Refinement.converge(levels, (i, value) -> allowed.applyAsDouble(value), work)
                    .get(0);
        }

        /** Survival; in an open term, less the overlap of the later ruins. */
        private Approximation level(List<Term> terms, int level, Work part) {
            double value = 0;
            double doubt = 0;
            boolean exact = true;
            for (Term term : terms) {
                Rest rest = rest(term.axes, term.periods, level, part);
                double apart = rest.mass - Vectors.sum(Vectors.array(rest.laterRuins));
                double upper = term.open ? apart : rest.mass - Collections.max(rest.laterRuins);
                double lower = term.open ? apart : Math.max(0, apart);
                value += term.coefficient * (lower + upper) / 2;
                doubt += Math.abs(term.coefficient) * (Math.abs(upper - lower) / 2 + rest.doubt);
                exact &= rest.exact;
            }
            return new Approximation(value, doubt, exact && (rounding != null || doubt < 1e-8));
        }

        /** Finds how long the mass must be followed. */
        private Term term(Events.Part part) {
            // A party that never pays is never ruined.
            List<Integer> paying =
                    axes(part).stream().filter(axis -> !steady(axis).isSafe()).toList();
            List<Integer> axes = rounding != null || paying.isEmpty() || ledger.steadyFrom() > 1 ? axes(part) : paying;
            int faded = ledger.steadyFrom() - 1;
            boolean smooth = rounding == null && paying.equals(axes);
            for (int axis : axes) {
                while (rounding == null
                        && steady(axis).largestJump() > 1e-9
                        && !steady(axis).isExact(most(axis, faded))
                        && !hasFaded(axis, faded)) {
                    faded = longer(faded);
                }
                smooth = smooth && !steady(axis).isExact(most(axis, faded));
            }
            int periods = faded;
            while (axes.size() > 1 && !isClosed(axes, periods)) {
                if (smooth && periods >= FEW_PERIODS) {
                    return new Term(part.coefficient(), axes, faded, true);
                }
                periods = longer(periods);
            }
            return new Term(part.coefficient(), axes, periods, false);
        }

        /** Whether all parties but one are as good as safe after some periods. */
        private boolean isClosed(List<Integer> axes, int periods) {
            List<Rest> alone = axes.stream()
                    .map(axis -> rest(List.of(axis), periods, 1, work))
                    .toList();
            double[] later = alone.stream()
                    .mapToDouble(rest -> rest.laterRuins.get(0))
                    .sorted()
                    .toArray();
            double ruin = alone.stream().mapToDouble(Rest::firstAxisRuin).min().orElseThrow();
            return Vectors.sum(later) - later[later.length - 1] <= accuracy.ofProbability(ruin) / 2;
        }

        private int longer(int periods) {
            if (periods >= MOST_PERIODS) {
                throw new Overload(
                        "more than " + MOST_PERIODS + " periods before the outcome is settled",
                        Double.POSITIVE_INFINITY);
            }
            return Math.max(4, periods + periods / 2);
        }

        /** Whether no atom is left near the boundary that is heavy enough to matter where it meets a jump in survival. */
        private boolean hasFaded(int axis, int periods) {
            return periods > 0
                    && new Boundaries(ledger, axis, periods)
                                    .atoms(periods)
                                    .between(ledger.income(axis, periods, funding)[periods - 1] / 2, Double.MAX_VALUE)
                                    .heavierThan(accuracy.tolerance()
                                            / 100
                                            / Math.max(0.1, steady(axis).largestJump()))
                                    .count()
                            == 0
                    && ledger.income(axis, periods, funding)[periods - 1] > 0;
        }

        private Rest rest(List<Integer> axes, int periods, int level, Work part) {
            boolean exact = rounding != null
                    || axes.stream().allMatch(axis -> steady(axis).isExact(most(axis, periods)));
            List<DoubleUnaryOperator> survivals = axes.stream()
                    .map(axis -> survival(axis, most(axis, periods), level, part))
                    .toList();
            if (periods == 0) {
                return new Rest(
                        1,
                        IntStream.range(0, axes.size())
                                .mapToObj(k -> 1 - survivals.get(k).applyAsDouble(reserve(axes.get(k))))
                                .toList(),
                        0,
                        exact);
            }
            Frame frame = Framing.ofAxes(ledger, funding, axes, periods);
            RefinedScheme refined = rounding == null ? new Refiner(ledger, frame, work).level(level, 0) : null;
            Scheme scheme = refined != null ? refined : new RoundedScheme(frame, Objects.requireNonNull(rounding));
            List<Line> masses = new Evaluation(ledger, frame, scheme, new Convolution(), part).finalMarginals();
            List<Double> later = new ArrayList<>();
            for (int k = 0; k < axes.size(); k++) {
                double span = scheme.mesh(List.of(k)).axis(0).span();
                double funds = reserve(axes.get(k)) + ledger.income(axes.get(k), periods, funding)[periods - 1];
                DoubleUnaryOperator survival = survivals.get(k);
                Line mass = masses.get(k);
                later.add(mass.dot(
                        Line.of(mass.first(), mass.last(), cell -> 1 - survival.applyAsDouble(funds - cell * span))));
            }
            return new Rest(
                    masses.get(0).total(),
                    later,
                    refined == null ? 0 : refined.doubts(1)[0],
                    exact && (refined == null || refined.isExact()));
        }

        private DoubleUnaryOperator survival(int axis, double most, int level, Work part) {
            return known.computeIfAbsent(
                    List.of(axis, most, level, funding.extra()),
                    key -> rounding == null
                            ? steady(axis).unrounded(most, level, part)
                            : steady(axis).rounded(most, rounding, part));
        }

        /** The largest surplus after some periods, over all the question's reserves, so that they share one function. */
        private double most(int axis, int periods) {
            return question.fundings().stream()
                            .mapToDouble(each -> reserve(each, axis))
                            .max()
                            .orElseThrow()
                    + (periods == 0 ? 0 : ledger.income(axis, periods, funding)[periods - 1]);
        }

        private double reserve(int axis) {
            return reserve(funding, axis);
        }

        private static double reserve(Funding of, int axis) {
            return Arrays.stream(Events.members(axis))
                    .mapToDouble(of.reserves()::get)
                    .sum();
        }

        private SteadySurvival steady(int axis) {
            int period = ledger.steadyFrom();
            return steady.computeIfAbsent(
                    axis,
                    key -> new SteadySurvival(
                            ledger.loss(period),
                            axis,
                            Arrays.stream(Events.members(axis))
                                    .mapToDouble(party -> ledger.premium(period, party)
                                            + funding.extra().get(party))
                                    .sum()));
        }

        private List<Integer> axes(Events.Part part) {
            return question.event() instanceof Event.Sum ? List.of(everyone) : single(part.parties());
        }

        private static List<Integer> single(int parties) {
            return Arrays.stream(Events.members(parties))
                    .mapToObj(party -> 1 << party)
                    .toList();
        }
    }

    /**
     * The joint survival of some axes, with its weight in the event.
     *
     * @param periods how long the mass is followed
     * @param open whether Fréchet's bounds are then still too far apart
     */
    record Term(double coefficient, List<Integer> axes, int periods, boolean open) {}

    private record Approximation(double value, double doubt, boolean exact) {}

    /** The mass that survives the periods followed, and how much of it each axis loses later. */
    private record Rest(double mass, List<Double> laterRuins, double doubt, boolean exact) {
        double firstAxisRuin() {
            return 1 - mass + laterRuins.get(0);
        }
    }
}
