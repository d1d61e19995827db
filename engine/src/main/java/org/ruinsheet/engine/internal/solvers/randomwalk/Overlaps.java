package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Discretization;
import org.ruinsheet.engine.internal.richardson.Level;
import org.ruinsheet.engine.internal.rounding.Coarsening;
import org.ruinsheet.engine.internal.solve.EventTerm;
import org.ruinsheet.engine.internal.solvers.periodic.Convolution;
import org.ruinsheet.engine.internal.solvers.periodic.Evaluation;
import org.ruinsheet.engine.internal.solvers.periodic.Frame;
import org.ruinsheet.engine.internal.solvers.periodic.Framing;
import org.ruinsheet.engine.internal.solvers.periodic.RefinedScheme;
import org.ruinsheet.engine.internal.solvers.periodic.Refiner;

/** What some terms add to ultimate survival because their parties' later ruins overlap, on finer and finer lattices. */
final class Overlaps implements Discretization {

    /** Of the mass at an early boundary, about this share at most lives through the first periods and then has two ruins. */
    private static final double MOST_SHARE = 0.25;

    /** In standard deviations. */
    private static final double FAR = 200;

    private final SurplusProcess process;
    private final Funding funding;
    private final List<FollowedPeriods.Term> terms;
    private final IntFunction<SteadySurvival> steady;
    private final DoubleUnaryOperator allowed;
    private final Map<List<?>, Placed> starts = new HashMap<>();
    private final Budget budget;
    private double latest;

    /** Where a walk starts, and what misplaced atoms may do to its overlap. */
    private record Placed(PeriodWalk.Start start, double doubt) {}

    /** Takes each axis's steady state, and the error allowed in the whole result for a given overlap. */
    Overlaps(
            SurplusProcess process,
            Funding funding,
            List<FollowedPeriods.Term> terms,
            IntFunction<SteadySurvival> steady,
            DoubleUnaryOperator allowed,
            Budget budget) {
        this.budget = budget;
        this.process = process;
        this.funding = funding;
        this.terms = terms.stream()
                .sorted(Comparator.comparingInt(term -> -term.axes().size()))
                .toList();
        this.steady = steady;
        this.allowed = allowed;
    }

    @Override
    public Level at(int level) {
        double each = allowed.applyAsDouble(latest) / 10 / terms.size();
        double value = 0;
        double doubt = 0;
        for (FollowedPeriods.Term term : terms) {
            if (term.axes().size() > EventTerm.MOST_AXES) {
                throw Abandoned.unsupported("a lattice for " + term.axes().size() + " parties");
            }
            List<PeriodWalk.Axis> axes =
                    term.axes().stream().map(axis -> axis(axis, level)).toList();
            Placed placed = placed(term, axes, each);
            PeriodWalk walk = new PeriodWalk(process, funding, axes, placed.start, each / 40, budget);
            JointSurvival joint = new JointSurvival(walk, false, budget);
            double apart = joint.withoutOverlap();
            JointSurvival.Bracket bracket = joint.settle(each);
            value += term.coefficient() * (bracket.survival() - apart);
            doubt += Math.abs(term.coefficient()) * (bracket.doubt() + placed.doubt);
        }
        latest = value;
        return new Level(
                new double[] {value}, new double[] {doubt}, false, "Auto: Wiener-Hopf factorisation and a walk");
    }

    /** A walk would blur the atoms of the first periods, so their lattice places them, as finely as that takes. */
    private Placed placed(FollowedPeriods.Term term, List<PeriodWalk.Axis> axes, double allowed) {
        if (term.periods() == 0) {
            return new Placed(
                    new PeriodWalk.Start(
                            0, Separable.point(new int[axes.size()]), Collections.nCopies(axes.size(), 0.0)),
                    0);
        }
        Frame frame = Framing.ofAxes(process, funding, term.axes(), EventTerm.Multiples.NONE, term.periods());
        Refiner refiner = new Refiner(process, frame, budget);
        List<Integer> levels = IntStream.range(0, axes.size())
                .mapToObj(axis -> refiner.firstLevel(axis, axes.get(axis).span(), allowed / MOST_SHARE))
                .toList();
        return starts.computeIfAbsent(List.of(term, levels), key -> {
            RefinedScheme scheme = refiner.levels(levels, 0);
            Cells mass = new Evaluation(process, frame, scheme, new Convolution(), budget).finalMass();
            List<Double> spans = IntStream.range(0, axes.size())
                    .mapToObj(axis -> scheme.mesh(List.of(axis)).axis(0).span())
                    .toList();
            return new Placed(new PeriodWalk.Start(term.periods(), mass, spans), MOST_SHARE * scheme.doubts(1)[0]);
        });
    }

    private PeriodWalk.Axis axis(int parties, int level) {
        SteadySurvival own = steady.apply(parties);
        double deviation = own.deviation(budget);
        double wanted = deviation / 2;
        double span = own.premium() > wanted / 3 ? own.premium() / Math.ceil(own.premium() / wanted) : wanted;
        return new PeriodWalk.Axis(
                parties,
                Math.scalb(span, -level),
                own.drift(),
                own.premium() + FAR * deviation,
                Coarsening.of(wanted, deviation * deviation, own.drift()));
    }
}
