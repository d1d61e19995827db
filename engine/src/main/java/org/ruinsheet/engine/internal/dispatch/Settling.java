package org.ruinsheet.engine.internal.dispatch;

import java.util.List;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.solver.Forwarding;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Horizon;

/** Takes a penalty for ever up to the time after which ruin is out of the question, where that is known. */
final class Settling extends Forwarding {
    private static final double RISK = 1e-9;

    private final Paths paths;

    Settling(Solver next, Paths paths) {
        super(next);
        this.paths = paths;
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        return super.penalty(fundings, cost.discount() == 0 ? paths.ending(horizon, RISK) : horizon, cost);
    }

    @Override
    public Solver rough() {
        return new Settling(super.rough(), paths);
    }
}
