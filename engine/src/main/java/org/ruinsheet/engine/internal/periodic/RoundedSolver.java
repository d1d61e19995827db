package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** The exact answers for a periodic model with rounded claims. */
public final class RoundedSolver extends LatticeSolver {
    private static final int MOST_JUMPS = 2_000_000;

    private final Method.Lattice method;
    private final Propagator propagator;
    private final String name;

    public RoundedSolver(Ledger ledger, Method.Lattice method, Propagator propagator, String name) {
        super(ledger);
        this.method = method;
        this.propagator = propagator;
        this.name = name;
    }

    @Override
    Frame frame(Framing framing) {
        try {
            return framing.byParty();
        } catch (Overload overload) {
            throw TooFine.refusal(name, method.span(), overload);
        }
    }

    @Override
    Accuracy accuracy() {
        return new Accuracy(0);
    }

    @Override
    List<Bounds> solve(
            Frame frame, Function<Evaluation, double[]> numbers, Refinement.Tolerance tolerance, boolean atRuin) {
        try {
            List<Bounds> results = new ArrayList<>();
            for (double value : numbers.apply(
                    new Evaluation(ledger, frame, new RoundedScheme(frame, method), propagator, Work.start()))) {
                results.add(new Bounds(value, value, value, name));
            }
            return results;
        } catch (Overload overload) {
            throw TooFine.refusal(name, method.span(), overload);
        }
    }

    @Override
    public OptionalDouble span() {
        return OptionalDouble.of(method.span());
    }

    @Override
    public boolean isStepwise() {
        return true;
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        int periods = Ledger.periods(horizon);
        double[] income = ledger.income(1 << party, periods, Funding.of(new double[ledger.parties()]));
        List<Jump> jumps = new ArrayList<>();
        for (int period = 1; period <= periods; period++) {
            int first = Decimals.floor(income[period - 1], method.span());
            int last = Decimals.floor(income[period - 1] + most.applyAsDouble(period), method.span());
            double count = jumps.size() + (double) last - first;
            if (count > MOST_JUMPS) {
                throw TooFine.refusal(
                        name, method.span(), new Overload("too many steps to search", count / MOST_JUMPS));
            }
            for (int cell = first; cell <= last; cell++) {
                jumps.add(new Jump(period, cell * method.span() - income[period - 1], 1));
            }
        }
        return jumps;
    }
}
