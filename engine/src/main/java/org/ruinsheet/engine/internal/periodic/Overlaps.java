package org.ruinsheet.engine.internal.periodic;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.ultimate.Coarsening;
import org.ruinsheet.engine.internal.ultimate.JointSurvival;
import org.ruinsheet.engine.internal.ultimate.SteadySurvival;

/** What some terms add to ultimate survival because their parties' later ruins overlap, on finer and finer lattices. */
final class Overlaps implements Refinement.Levels {
    private static final int MOST_AXES = 3;

    private final Ledger ledger;
    private final Funding funding;
    private final List<UltimateSolver.Term> terms;
    private final IntFunction<SteadySurvival> steady;
    private final DoubleUnaryOperator allowed;
    private double latest;

    /** Takes each axis's steady state, and the error allowed in the whole result for a given overlap. */
    Overlaps(
            Ledger ledger,
            Funding funding,
            List<UltimateSolver.Term> terms,
            IntFunction<SteadySurvival> steady,
            DoubleUnaryOperator allowed) {
        this.ledger = ledger;
        this.funding = funding;
        this.terms = terms.stream()
                .sorted(Comparator.comparingInt(term -> -term.axes().size()))
                .toList();
        this.steady = steady;
        this.allowed = allowed;
    }

    @Override
    public Refinement.Level at(int level, Work work) {
        double each = allowed.applyAsDouble(latest) / 10 / terms.size();
        double value = 0;
        double doubt = 0;
        for (UltimateSolver.Term term : terms) {
            if (term.axes().size() > MOST_AXES) {
                throw new Overload("a lattice for " + term.axes().size() + " parties", Double.POSITIVE_INFINITY);
            }
            List<PeriodWalk.Axis> axes =
                    term.axes().stream().map(axis -> axis(axis, level, work)).toList();
            PeriodWalk walk = new PeriodWalk(ledger, funding, axes, each / 40, work);
            while (walk.steps() < term.periods()) {
                walk.coarsen();
                walk.next(1);
            }
            JointSurvival joint = new JointSurvival(walk, false, work);
            double apart = joint.withoutOverlap();
            JointSurvival.Bracket bracket = joint.settle(each, level);
            value += term.coefficient() * (bracket.survival() - apart);
            doubt += Math.abs(term.coefficient()) * bracket.doubt();
        }
        latest = value;
        return new Refinement.Level(
                new double[] {value}, new double[] {doubt}, false, "Auto: Wiener-Hopf factorisation and a walk");
    }

    private PeriodWalk.Axis axis(int parties, int level, Work work) {
        SteadySurvival own = steady.apply(parties);
        double deviation = own.deviation(work);
        double wanted = deviation / 4;
        double span = own.premium() > wanted / 3 ? own.premium() / Math.ceil(own.premium() / wanted) : wanted;
        return new PeriodWalk.Axis(
                parties,
                Math.scalb(span, -level),
                own.drift(),
                Coarsening.of(wanted, deviation * deviation, own.drift()));
    }
}
