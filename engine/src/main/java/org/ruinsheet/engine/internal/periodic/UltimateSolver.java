package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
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
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.internal.ultimate.SteadySurvival;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/**
 * Adds the horizon "ultimate" to a lattice solver.
 *
 * <p>The surviving mass is followed until the terms are steady and its atoms have faded; each surplus then survives
 * with its {@link SteadySurvival}. Several parties are followed until all but one are as good as safe, since their
 * joint survival lies between Fréchet's bounds.
 */
public final class UltimateSolver extends Forwarding {
    private static final int MOST_PERIODS = 1024;

    private final Ledger ledger;
    private final Method.@Nullable Lattice rounding;
    private final Accuracy accuracy;

    /** Under Auto, {@code rounding} is null. */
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
                Map<Events.Part, Integer> periods = new LinkedHashMap<>();
                parts.stream()
                        .filter(part -> rounding != null
                                || axes(part).stream()
                                        .noneMatch(axis -> steady(axis).isHopeless()))
                        .forEach(part -> periods.put(part, periods(axes(part))));
                return Refinement.converge(
                                (level, part) -> level(periods, level, part),
                                (i, value) -> accuracy.ofSurvival(value, question),
                                work)
                        .get(0);
            } catch (Overload overload) {
                throw new RuinException(
                        "horizon \"ultimate\" would need " + overload.reason() + " here. Give a long horizon"
                                + " instead, ask for one party's ruin, or use Auto(tolerance=0.001).",
                        overload);
            }
        }

        private Refinement.Level level(Map<Events.Part, Integer> periods, int level, Work part) {
            double value = 0;
            double doubt = 0;
            boolean exact = true;
            for (Map.Entry<Events.Part, Integer> entry : periods.entrySet()) {
                Rest rest = rest(axes(entry.getKey()), entry.getValue(), level, part);
                double upper = rest.mass - Collections.max(rest.laterRuins);
                double lower = Math.max(0, rest.mass - Vectors.sum(Vectors.array(rest.laterRuins)));
                value += entry.getKey().coefficient() * (lower + upper) / 2;
                doubt += Math.abs(entry.getKey().coefficient()) * (Math.abs(upper - lower) / 2 + rest.doubt);
                exact &= rest.exact;
            }
            return new Refinement.Level(
                    new double[] {value},
                    new double[] {doubt},
                    exact && (rounding != null || doubt < 1e-8),
                    (rounding == null ? "Auto: " : "Lattice: ") + "Wiener-Hopf factorisation");
        }

        /** How long the mass must be followed. */
        private int periods(List<Integer> axes) {
            int periods = ledger.steadyFrom() - 1;
            for (int axis : axes) {
                while (rounding == null
                        && steady(axis).jumps()
                        && !steady(axis).isExact(most(axis, periods))
                        && !hasFaded(axis, periods)) {
                    periods = longer(periods);
                }
            }
            while (axes.size() > 1) {
                int now = periods;
                List<Rest> alone = axes.stream()
                        .map(axis -> rest(List.of(axis), now, 1, work))
                        .toList();
                double[] later = alone.stream()
                        .mapToDouble(rest -> rest.laterRuins.get(0))
                        .sorted()
                        .toArray();
                double ruin =
                        alone.stream().mapToDouble(Rest::firstAxisRuin).min().orElseThrow();
                if (Vectors.sum(later) - later[later.length - 1] <= accuracy.ofProbability(ruin) / 2) {
                    break;
                }
                periods = longer(periods);
            }
            return periods;
        }

        private int longer(int periods) {
            if (periods >= MOST_PERIODS) {
                throw new Overload("more than " + MOST_PERIODS + " periods before the outcome is settled", 2);
            }
            return Math.max(4, periods + periods / 2);
        }

        /** Whether no heavy atom is left anywhere near the boundary. */
        private boolean hasFaded(int axis, int periods) {
            return periods > 0
                    && new Boundaries(ledger, axis, periods)
                                    .atoms(periods)
                                    .between(ledger.income(axis, periods, funding)[periods - 1] / 2, Double.MAX_VALUE)
                                    .heavierThan(1e-6)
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
            Event event = Integer.bitCount(axes.get(0)) > 1
                    ? new Event.Sum()
                    : new Event.Any(axes.stream()
                            .map(axis -> 1 + Integer.numberOfTrailingZeros(axis))
                            .toList());
            Frame frame = Framing.byPeriod(ledger, funding, event, periods).byParty();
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

    /** The mass that survives the periods followed, and how much of it each axis loses later. */
    private record Rest(double mass, List<Double> laterRuins, double doubt, boolean exact) {
        double firstAxisRuin() {
            return 1 - mass + laterRuins.get(0);
        }
    }
}
