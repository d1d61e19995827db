package org.ruinsheet.engine.internal.solver;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Outcome;

/** One model under one method. */
public interface Solver {
    /**
     * Survival jumps up as a party's reserve plus its extra premium up to {@code time} reaches {@code need}.
     *
     * @param size a bound on the jump
     */
    record Jump(double time, double need, double size) {}

    /** Survival probabilities, each with its interval. */
    List<Bounds> survival(Question question);

    /** The same, where another solver has found some of them roughly. */
    default List<Bounds> survival(Question question, List<Bounds> rough) {
        return survival(question);
    }

    /** Each party's expected profit, given that all survive. */
    double[] profit(Funding funding, Horizon horizon);

    /** The expected discounted penalty at the first ruin, for each funding. */
    default List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        throw new Overload("a solver that this method lacks in continuous time", Double.POSITIVE_INFINITY);
    }

    /** Joint ruin and the profits of two parties. */
    default Outcome outcome(Funding funding, Horizon horizon) {
        double[] profit = profit(funding, horizon);
        return new Outcome(
                1
                        - survival(Question.ruin(List.of(funding), horizon, Event.ANY))
                                .get(0)
                                .value(),
                profit[0],
                profit[1]);
    }

    /** P(T1 = row, T2 = column) by period, with "later" last; one column for one party. */
    default double[][] times(Funding funding, Horizon horizon) {
        throw new RuinException(
                "model: ruin times by period need a Periodic model; ask RUIN.PROB for several horizons instead.");
    }

    /** The span that searches over reserves keep to, if the method has one. */
    default OptionalDouble span() {
        return OptionalDouble.empty();
    }

    /** The jumps with a need up to {@code most} of their time. */
    default List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        return List.of();
    }

    /** Whether survival changes at those jumps only. */
    default boolean isStepwise() {
        return false;
    }

    /** Whether each funding takes a pass of its own, so that a search should ask for few. */
    default boolean solvesApart() {
        return false;
    }

    /** A quicker and rougher solver, for a search's first look. */
    default Solver rough() {
        return this;
    }

    /** Profit as a quotient, which needs survival to stand clear of the noise in it. */
    static double[] givenSurvival(double[] weighted, double survival) {
        if (!(survival > 1e-9)) {
            throw new NoSurvivors();
        }
        return Vectors.scaled(weighted, 1 / survival);
    }
}
