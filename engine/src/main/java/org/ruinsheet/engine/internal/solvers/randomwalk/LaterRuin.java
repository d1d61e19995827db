package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.EventTerm;
import org.ruinsheet.engine.internal.solvers.periodic.Convolution;
import org.ruinsheet.engine.internal.solvers.periodic.Evaluation;
import org.ruinsheet.engine.internal.solvers.periodic.Frame;
import org.ruinsheet.engine.internal.solvers.periodic.Framing;
import org.ruinsheet.engine.internal.solvers.periodic.RefinedScheme;
import org.ruinsheet.engine.internal.solvers.periodic.Refiner;
import org.ruinsheet.engine.internal.solvers.periodic.RoundedScheme;
import org.ruinsheet.engine.internal.solvers.periodic.Scheme;
import org.ruinsheet.engine.question.Method;

/**
 * Follows one funding's surviving mass for some periods, and bounds how much of it is ruined later. Surpluses are sets of parties, as bit
 * masks.
 */
final class LaterRuin {
    private final SurplusProcess process;
    private final Method.@Nullable Lattice rounding;
    private final double[] means;
    private final Funding funding;
    private final IntToDoubleFunction largest;
    private final Map<List<?>, DoubleUnaryOperator> known;
    private final Map<Integer, SteadySurvival> steady = new HashMap<>();
    private final Map<List<?>, Rest> rests = new HashMap<>();
    private final Budget budget;

    /**
     * The mass that survives the periods followed, and its later ruin.
     *
     * @param least and {@code most} bound the ruin of any surplus
     * @param summed each surplus's own, added up
     */
    record Rest(double mass, double least, double most, double summed, double doubt, boolean exact) {}

    /**
     * @param means of each party's loss in a steady period
     * @param largest each surplus's reserve among the question's fundings, which share the {@code known} chances of steady survival
     */
    LaterRuin(
            SurplusProcess process,
            Method.@Nullable Lattice rounding,
            double[] means,
            Funding funding,
            IntToDoubleFunction largest,
            Map<List<?>, DoubleUnaryOperator> known,
            Budget budget) {
        this.process = process;
        this.rounding = rounding;
        this.means = means;
        this.funding = funding;
        this.largest = largest;
        this.known = known;
        this.budget = budget;
    }

    SteadySurvival steady(int surplus) {
        int period = process.periods().steadyFrom();
        return steady.computeIfAbsent(
                surplus,
                key -> new SteadySurvival(
                        process.periods().loss(period),
                        means,
                        surplus,
                        process.steadyIncome(surplus, funding),
                        budget));
    }

    boolean isRounded() {
        return rounding != null;
    }

    /** Whether a surplus's steady survival is exact from all that it can be after some periods. */
    boolean isExact(int surplus, int periods) {
        return rounding != null || steady(surplus).isExact(most(surplus, periods));
    }

    /** The axes that some surpluses need: one serves all whose losses stand in fixed ratios. */
    List<EventTerm.Axis> axes(List<Integer> surpluses) {
        return Integer.bitCount(surpluses.get(0)) > 1
                ? List.of(EventTerm.alone(surpluses.get(0)))
                : EventTerm.axes(surpluses.stream().reduce(0, Integer::sum), multiples());
    }

    Rest after(List<Integer> surpluses, int periods, int level) {
        return rests.computeIfAbsent(List.of(surpluses, periods, level), key -> followed(surpluses, periods, level));
    }

    private Rest followed(List<Integer> surpluses, int periods, int level) {
        List<EventTerm.Axis> axes = axes(surpluses);
        boolean exact = surpluses.stream().allMatch(surplus -> isExact(surplus, periods));
        List<Line> masses = Collections.nCopies(axes.size(), new Line(0, new double[] {1}));
        double[] spans = new double[axes.size()];
        double doubt = 0;
        if (periods > 0) {
            Frame frame = Framing.ofAxes(process, funding, surpluses, multiples(), periods);
            RefinedScheme refined = rounding == null ? new Refiner(process, frame, budget).level(level, 0) : null;
            Scheme scheme = refined != null ? refined : new RoundedScheme(frame, Objects.requireNonNull(rounding));
            masses = new Evaluation(process, frame, scheme, new Convolution(), budget).finalMarginals();
            Arrays.setAll(spans, k -> scheme.mesh(List.of(k)).axis(0).span());
            doubt = refined == null ? 0 : refined.doubts(1)[0];
            exact &= refined == null || refined.isExact();
        }
        List<Double> each = new ArrayList<>();
        double most = 0;
        for (int k = 0; k < axes.size(); k++) {
            Line mass = masses.get(k);
            double span = spans[k];
            ToDoubleBiFunction<EventTerm.Bearer, Double> ruin = (bearer, funds) -> {
                DoubleUnaryOperator survival = survival(bearer.parties(), periods, level);
                return mass.dot(Line.of(
                        mass.first(),
                        mass.last(),
                        cell -> 1 - survival.applyAsDouble(bearer.multiple() * (funds - cell * span))));
            };
            List<EventTerm.Bearer> bearers = axes.get(k).bearers();
            bearers.forEach(bearer -> each.add(ruin.applyAsDouble(bearer, funds(bearer, periods))));
            // None of an axis's surpluses is ever below one with the least of their funds and the least of their
            // premiums.
            most += ruin.applyAsDouble(
                    Collections.min(
                            bearers,
                            Comparator.comparingDouble(
                                    bearer -> steady(bearer.parties()).premium() / bearer.multiple())),
                    bearers.stream()
                            .mapToDouble(bearer -> funds(bearer, periods))
                            .min()
                            .orElseThrow());
        }
        double summed = each.stream().mapToDouble(ruin -> ruin).sum();
        return new Rest(masses.get(0).total(), Collections.max(each), Math.min(most, summed), summed, doubt, exact);
    }

    /** A named lattice rounds each party's loss by itself. */
    private EventTerm.Multiples multiples() {
        return rounding == null ? process.claims()::multiple : EventTerm.Multiples.NONE;
    }

    /** In units of its axis's loss. */
    private double funds(EventTerm.Bearer bearer, int periods) {
        return funds(bearer.parties(), periods) / bearer.multiple();
    }

    private DoubleUnaryOperator survival(int surplus, int periods, int level) {
        double most = most(surplus, periods);
        return known.computeIfAbsent(
                List.of(surplus, most, level, funding.extra()),
                key -> rounding == null
                        ? steady(surplus).unrounded(most, level, budget)
                        : steady(surplus).rounded(most, rounding, budget));
    }

    /** The largest surplus after some periods, over all the question's reserves. It is rounded up, so that later questions share it too. */
    private double most(int surplus, int periods) {
        double most = largest.applyAsDouble(surplus) + income(surplus, periods);
        double step =
                Math.scalb(1.0, Math.getExponent(Math.max(most, steady(surplus).premium())) - 3);
        return step * Math.ceil(most / step);
    }

    double funds(int surplus, int periods) {
        return funding.reserve(surplus) + income(surplus, periods);
    }

    double income(int surplus, int periods) {
        return periods == 0 ? 0 : process.income(surplus, periods, funding)[periods - 1];
    }
}
