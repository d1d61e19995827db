package org.ruinsheet.engine.internal.solver;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;

/** A solver that serves some questions exactly, and another, built only when needed, for those that it does not. */
public final class Handover implements Solver {
    private final Solver exact;
    private final Supplier<Solver> builder;
    private @Nullable Solver general;

    public Handover(Solver exact, Supplier<Solver> general) {
        this.exact = exact;
        builder = general;
    }

    @Override
    public List<Bounds> survival(Question question) {
        return either(solver -> solver.survival(question));
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        return either(solver -> solver.profit(funding, horizon));
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        return either(solver -> solver.penalty(fundings, horizon, cost));
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        return either(solver -> solver.jumps(party, horizon, most));
    }

    /** As the general solver does, once it has been needed. */
    @Override
    public synchronized boolean solvesApart() {
        return general != null && general.solvesApart();
    }

    @Override
    public synchronized Solver rough() {
        Handover rough = new Handover(exact, () -> general().rough());
        rough.general = general == null ? null : general.rough();
        return rough;
    }

    private <T> T either(Function<Solver, T> question) {
        try {
            return question.apply(exact);
        } catch (Overload overload) {
            return question.apply(general());
        }
    }

    private synchronized Solver general() {
        if (general == null) {
            general = builder.get();
        }
        return general;
    }
}
