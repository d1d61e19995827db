package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.AxisRefinement;
import org.ruinsheet.engine.internal.solver.Estimate;
import org.ruinsheet.engine.internal.solver.Focus;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Patience;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;

/** Auto for a periodic model: finer and finer lattices, until the promise is kept. */
public final class RefinedSolver extends LatticeSolver {
    /** Halving every span goes on while the next lattice takes less effort than this, and is likely to be the last. */
    private static final double MODEST = 4e8;

    private static final double NEARLY = 6;

    /** Doubt below this share of the tolerance needs no margins to measure it. */
    private static final double NO_DOUBT = 0.1;

    /** If merely finding where the losses lie takes more than this, no three lattices will fit. */
    private static final double LOOKING = 2e9;

    private final Accuracy accuracy;

    public RefinedSolver(Ledger ledger, Accuracy accuracy) {
        super(ledger);
        this.accuracy = accuracy;
    }

    @Override
    Frame frame(Framing framing) {
        return framing.simplest();
    }

    @Override
    Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public List<Bounds> survival(Question question) {
        Frame frame = frame(new Framing(ledger, question));
        return refined(
                QuotaFrame.of(ledger, frame).orElse(frame),
                Evaluation::parts,
                (i, value) -> accuracy.ofSurvival(value, question),
                question,
                false);
    }

    @Override
    List<Bounds> solve(
            Frame frame, Function<Evaluation, double[]> numbers, Refinement.Tolerance tolerance, boolean atRuin) {
        return refined(frame, evaluation -> List.of(numbers.apply(evaluation)), tolerance, null, atRuin);
    }

    /**
     * Halves every span while that is cheap. After that, survival is corrected by its margins, and the axes go their own ways.
     *
     * @param question null if the numbers are not survival probabilities
     */
    private List<Bounds> refined(
            Frame frame,
            Function<Evaluation, List<double[]>> numbers,
            Refinement.Tolerance tolerance,
            @Nullable Question question,
            boolean atRuin) {
        Patience patience = Patience.of(Work.start());
        Lattices lattices = new Lattices(
                ledger,
                frame,
                numbers,
                tolerance,
                new Refiner(
                        ledger,
                        frame,
                        question == null || question.focus().equals(Focus.NONE),
                        !atRuin,
                        Work.start().part(LOOKING, Work.MOST_CELLS)),
                patience.work());
        Refinement uniform = new Refinement((level, same) -> lattices.at(level), tolerance, patience);
        boolean apart = frame.dimensions() > 1 && frame.rule() != Frame.Rule.EVERY_WITH_SUM;
        try {
            if (uniform.refineWhile(() -> !apart
                    || uniform.estimate().results().isEmpty()
                    || (uniform.estimate().shortfall() < NEARLY && uniform.nextEffort() < MODEST))) {
                return uniform.estimate().results();
            }
        } catch (Overload overload) {
            if (!apart || uniform.estimate().results().isEmpty()) {
                return uniform.lenient().orRefuse(overload);
            }
        }
        try {
            if (question != null && frame.rule() != Frame.Rule.SOME_THEN_EVERY) {
                Estimate plain = uniform.lenient();
                Optional<List<Bounds>> bracket =
                        lattices.useMargins(accuracy, plain.results()).bracket(tolerance);
                if (bracket.isPresent()) {
                    return bracket.get();
                }
                Estimate corrected = uniform.revised();
                if (corrected.shortfall() <= Estimate.SHARE) {
                    return corrected.results();
                }
                if (corrected.shortfall() > plain.shortfall() && plain.shortfall() < plain.unsettled() + NO_DOUBT) {
                    lattices.dropMargins();
                    uniform.revised();
                }
            }
            uniform.requireHope();
            return new AxisRefinement(lattices, tolerance, patience)
                    .converge(Collections.nCopies(frame.axes().size(), uniform.count() - 1), uniform.lastEffort());
        } catch (Overload overload) {
            return uniform.lenient().orRefuse(overload);
        }
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        int periods = Ledger.periods(horizon);
        double[] income = ledger.income(1 << party, periods, Funding.of(new double[ledger.parties()]));
        Boundaries boundaries = new Boundaries(ledger, 1 << party, periods);
        List<Jump> jumps = new ArrayList<>();
        for (int period = 1; period <= periods; period++) {
            Atoms atoms = boundaries.atoms(period).between(0, income[period - 1] + most.applyAsDouble(period));
            for (int i = 0; i < atoms.count(); i++) {
                jumps.add(new Jump(period, atoms.value(i) - income[period - 1], atoms.mass(i)));
            }
        }
        return jumps;
    }

    @Override
    public Solver rough() {
        return new RefinedSolver(ledger, accuracy.rough());
    }
}
