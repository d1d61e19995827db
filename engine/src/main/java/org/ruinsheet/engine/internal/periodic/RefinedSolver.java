package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;

/** Auto for a periodic model: finer and finer lattices, until the promise is kept. */
public final class RefinedSolver extends LatticeSolver {
    /** From this many periods on, a plane is so dear that finer lattices for each axis alone pay. */
    private static final int LONG_HORIZON = 8;

    private static final int MARGIN_LEVELS = 2;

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
        boolean margins = frame.rule() == Frame.Rule.EVERY && frame.dimensions() > 1 && frame.periods() >= LONG_HORIZON;
        return refined(
                frame,
                levels -> margins
                        ? levels.apply(0).survivalWithMargins(levels.apply(MARGIN_LEVELS))
                        : levels.apply(0).survival(),
                (i, value) -> accuracy.ofSurvival(value, question));
    }

    @Override
    List<Bounds> solve(Frame frame, Function<Evaluation, double[]> numbers, Refinement.Tolerance tolerance) {
        return refined(frame, levels -> numbers.apply(levels.apply(0)), tolerance);
    }

    /** The numbers come from a level's lattice, or from one that is some levels finer. */
    private List<Bounds> refined(
            Frame frame, Function<IntFunction<Evaluation>, double[]> numbers, Refinement.Tolerance tolerance) {
        Work work = Work.start();
        Refiner refiner = new Refiner(ledger, frame, work);
        double[] negligible = {1e-6};
        return Refinement.converge(
                (k, part) -> {
                    Refiner.Level level = refiner.level(k, negligible[0]);
                    double[] values = numbers.apply(finer -> new Evaluation(
                            ledger,
                            frame,
                            finer == 0 ? level : refiner.level(k + finer, negligible[0]),
                            new Convolution(),
                            part));
                    negligible[0] = Math.min(
                            1e-5,
                            0.05
                                    * IntStream.range(0, values.length)
                                            .mapToDouble(i -> tolerance.of(i, values[i]))
                                            .min()
                                            .orElseThrow());
                    return level.result(values);
                },
                tolerance,
                work);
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
