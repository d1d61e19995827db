package org.ruinsheet.engine.internal.solver;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Outcome;

/** A solver that passes on to another whatever it does not do itself. */
public abstract class Forwarding implements Solver {
    private final Solver next;

    protected Forwarding(Solver next) {
        this.next = next;
    }

    @Override
    public List<Bounds> survival(Question question) {
        return next.survival(question);
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        return next.profit(funding, horizon);
    }

    @Override
    public Outcome outcome(Funding funding, Horizon horizon) {
        return next.outcome(funding, horizon);
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        return next.penalty(fundings, horizon, cost);
    }

    @Override
    public double[][] times(Funding funding, Horizon horizon) {
        return next.times(funding, horizon);
    }

    @Override
    public OptionalDouble span() {
        return next.span();
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        return next.jumps(party, horizon, most);
    }

    @Override
    public boolean isStepwise() {
        return next.isStepwise();
    }

    @Override
    public boolean solvesApart() {
        return next.solvesApart();
    }

    @Override
    public Solver rough() {
        return next.rough();
    }
}
