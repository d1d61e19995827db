package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Outcome;

/** Auto's order of resort: a solver for everything at once, then for each funding alone, then simulation. */
public record Fallback(Solver first, Solver simulation, Accuracy accuracy) implements Solver {
    @Override
    public List<Bounds> survival(Question question) {
        return either(() -> whole(question), overload -> simulation.survival(question, overload.rough()));
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        return either(() -> first.profit(funding, horizon), overload -> simulation.profit(funding, horizon));
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        return either(
                () -> first.penalty(fundings, horizon, cost), overload -> simulation.penalty(fundings, horizon, cost));
    }

    @Override
    public Outcome outcome(Funding funding, Horizon horizon) {
        return either(() -> first.outcome(funding, horizon), overload -> simulation.outcome(funding, horizon));
    }

    @Override
    public double[][] times(Funding funding, Horizon horizon) {
        return either(() -> first.times(funding, horizon), overload -> simulation.times(funding, horizon));
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        return first.jumps(party, horizon, most);
    }

    @Override
    public boolean solvesApart() {
        return first.solvesApart();
    }

    @Override
    public Solver rough() {
        return new Fallback(first.rough(), simulation.rough(), accuracy.rough());
    }

    /** Fundings or horizons of very different sizes can need different lattices. */
    private List<Bounds> whole(Question question) {
        try {
            return first.survival(question);
        } catch (Overload overload) {
            if (question.size() == 1 || question.size() > 200 || Double.isInfinite(overload.excess())) {
                throw overload;
            }
            Question last = question.only(
                    question.fundings().get(question.fundings().size() - 1),
                    question.horizons().get(question.horizons().size() - 1));
            if (!Glance.fits(Work.MOST_EFFORT * Work.OVERRUN / question.size(), () -> first.survival(last))) {
                throw overload;
            }
            List<Bounds> results = new ArrayList<>();
            for (Funding funding : question.fundings()) {
                for (Horizon horizon : question.horizons()) {
                    results.addAll(first.survival(question.only(funding, horizon)));
                }
            }
            return results;
        }
    }

    private <T> T either(Supplier<T> lattice, Function<Overload, T> simulated) {
        try {
            return lattice.get();
        } catch (Overload overload) {
            try {
                return simulated.apply(overload);
            } catch (Overload second) {
                throw OutOfReach.ofAuto(overload, "or by simulation " + second.reason(), accuracy);
            }
        }
    }
}
