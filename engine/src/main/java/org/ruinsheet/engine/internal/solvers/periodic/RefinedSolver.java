package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.richardson.Tolerance;
import org.ruinsheet.engine.internal.rounding.Boundaries;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Auto for a periodic model: finer and finer lattices, until the promise is kept. */
public final class RefinedSolver extends LatticeSolver {
    /** The most results that are solved one by one where no lattice serves them all. */
    private static final int MOST_APART = 200;

    private final KeptKernels kernels;

    public RefinedSolver(SurplusProcess process, Accuracy accuracy) {
        this(process, accuracy, new KeptKernels());
    }

    private RefinedSolver(SurplusProcess process, Accuracy accuracy, KeptKernels kernels) {
        super(kernels.serving(process), accuracy);
        this.kernels = kernels;
    }

    @Override
    Frame frame(Framing framing) {
        return framing.simplest();
    }

    @Override
    public List<Estimate> survival(Question asked, Budget budget) {
        if (asked.focus().target().isPresent()) {
            kernels.start();
        }
        Question question = asked;
        if (asked.event() instanceof Event.Any
                && asked.floors().isEmpty()
                && process.parties() > process.periods().loss(1).law().parts()) {
            List<Integer> exposed = Arrays.stream(Parties.members(Events.watched(asked.event(), process.parties())))
                    .filter(party -> !isSafe(party, asked))
                    .mapToObj(party -> party + 1)
                    .toList();
            if (exposed.isEmpty()) {
                return Collections.nCopies(
                        asked.size(), Estimate.within(1, 0, "Auto: the funds cover the most that can be lost; exact"));
            }
            question = new Question(
                    asked.fundings(), asked.horizons(), new Event.Any(exposed), List.of(), asked.ruin(), asked.focus());
        }
        return whole(question, budget);
    }

    /** Whether a party's funds cover the most that it can lose, as they often do for a layer with few reinstatements. */
    private boolean isSafe(int party, Question question) {
        int periods = question.horizons().stream().mapToInt(Periods::in).max().orElseThrow();
        double reserve = question.fundings().stream()
                .mapToDouble(funding -> funding.reserves().get(party))
                .min()
                .orElseThrow();
        double extra = question.fundings().stream()
                .mapToDouble(funding -> funding.extra().get(party))
                .min()
                .orElseThrow();
        double lost = 0;
        double each = 0;
        for (int period = 1; period <= periods; period++) {
            Loss loss = process.periods().loss(period);
            each = period > process.periods().steadyFrom()
                    ? each
                    : loss.cession()
                            .mostLoss(
                                    party,
                                    !Parts.holdsCompound(loss.law())
                                            && loss.law().parts() == 1);
            lost += each;
            if (!Decimals.atMost(
                    lost, reserve + process.accounts().get(party).income().at(period) + period * extra)) {
                return false;
            }
        }
        return true;
    }

    /** Fundings or horizons of very different sizes can need different lattices. */
    private List<Estimate> whole(Question question, Budget budget) {
        if (question.size() == 1 || question.size() > MOST_APART) {
            return together(question, budget);
        }
        return budget.part(budget.limit() / 2)
                .attempt(part -> together(question, part))
                .orElse(failure -> apart(question, budget));
    }

    private List<Estimate> apart(Question question, Budget budget) {
        Budget part = accuracy.share(
                budget, Refiner.dimensions(process, QuotaFrame.of(process, frame(new Framing(process, question)))));
        return question.fundings().stream()
                .flatMap(funding -> question.horizons().stream()
                        .map(horizon -> question.of(List.of(funding)).at(List.of(horizon))))
                .map(single -> together(single, part).get(0))
                .toList();
    }

    private List<Estimate> together(Question question, Budget budget) {
        Frame frame = QuotaFrame.of(process, frame(new Framing(process, question)));
        Tolerance tolerance = (i, value) -> accuracy.ofSurvival(value, question);
        Refiner refiner = new Refiner(process, frame, question.focus().equals(Focus.NONE), true, budget);
        Budget part = accuracy.share(budget, refiner.dimensions());
        return Refinement.converge(
                new Lattices(process, frame, Evaluation::parts, tolerance, refiner, accuracy, part), tolerance, part);
    }

    @Override
    List<Estimate> solve(
            Frame frame, Function<Evaluation, double[]> numbers, Tolerance tolerance, boolean atRuin, Budget budget) {
        Refiner refiner = new Refiner(process, frame, true, !atRuin, budget);
        Budget part = accuracy.share(budget, refiner.dimensions());
        return Refinement.converge(
                new Lattices(
                        process,
                        frame,
                        evaluation -> List.of(numbers.apply(evaluation)),
                        tolerance,
                        refiner,
                        null,
                        part),
                tolerance,
                part);
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most, Budget budget) {
        int periods = Periods.in(horizon);
        double[] income = process.income(1 << party, periods, Funding.of(new double[process.parties()]));
        Boundaries boundaries = process.periods().boundaries(1 << party, periods, budget);
        List<Jump> jumps = new ArrayList<>();
        for (int period = 1; period <= periods; period++) {
            Atoms atoms = boundaries.atoms(period).between(0, income[period - 1] + most.applyAsDouble(period));
            for (int i = 0; i < atoms.count(); i++) {
                jumps.add(new Jump(period, atoms.value(i) - income[period - 1], atoms.mass(i)));
            }
        }
        return jumps;
    }
}
