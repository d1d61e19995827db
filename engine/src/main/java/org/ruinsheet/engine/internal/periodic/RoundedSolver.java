package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Refinement;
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

    /** The refusal for a lattice that is too large, with a span that would do. */
    public static RuinException tooFine(String name, double span, Overload overload) {
        return tooFine(name, span, 0, overload);
    }

    /** The same, for a lattice up to {@code top}. If its cells are too many to count, the excess understates them. */
    public static RuinException tooFine(String name, double span, double top, Overload overload) {
        if (Double.isInfinite(overload.excess())) {
            return new RuinException(
                    "method: " + name + " would need " + overload.reason() + "; use Auto or Simulation.", overload);
        }
        double wider = top / span >= Decimals.FAR / 2.0 ? top / 1000 : span * 2 * overload.excess();
        return new RuinException(
                "method: at span " + Numbers.exact(span) + ", " + name + " would need " + overload.reason()
                        + ". Use Auto, or a wider span: " + Numbers.brief(wider, 1) + " should do.",
                overload);
    }

    @Override
    Frame frame(Framing framing) {
        try {
            return framing.byParty();
        } catch (Overload overload) {
            throw tooFine(name, method.span(), overload);
        }
    }

    @Override
    Accuracy accuracy() {
        return new Accuracy(0);
    }

    @Override
    List<Bounds> solve(Frame frame, Function<Evaluation, double[]> numbers, Refinement.Tolerance tolerance) {
        try {
            List<Bounds> results = new ArrayList<>();
            for (double value : numbers.apply(
                    new Evaluation(ledger, frame, new RoundedScheme(frame, method), propagator, Work.start()))) {
                results.add(new Bounds(value, value, value, name));
            }
            return results;
        } catch (Overload overload) {
            throw tooFine(
                    name,
                    method.span(),
                    IntStream.range(0, frame.axes().size())
                            .mapToDouble(frame::highest)
                            .max()
                            .orElseThrow(),
                    overload);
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
                throw tooFine(name, method.span(), new Overload("too many steps to search", count / MOST_JUMPS));
            }
            for (int cell = first; cell <= last; cell++) {
                jumps.add(new Jump(period, cell * method.span() - income[period - 1], 1));
            }
        }
        return jumps;
    }
}
