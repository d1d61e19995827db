package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.richardson.Discretization;
import org.ruinsheet.engine.internal.richardson.Extrapolation;
import org.ruinsheet.engine.internal.richardson.Level;
import org.ruinsheet.engine.internal.richardson.Refinement;
import org.ruinsheet.engine.internal.richardson.Richardson;
import org.ruinsheet.engine.internal.richardson.Tolerance;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.question.Estimate;

/** A frame's numbers on Auto's lattices, each of which is computed once. */
final class Lattices implements Discretization.ByAxis {
    /** Doubt below this share of the tolerance needs no margins to measure it. */
    private static final double NO_DOUBT = 0.1;

    private final SurplusProcess process;
    private final Frame frame;
    private final Refiner refiner;
    private final Function<Evaluation, List<double[]>> numbers;
    private final Tolerance tolerance;
    private final @Nullable Accuracy ofMargins;
    private final Budget budget;
    private final Map<List<Integer>, Computed> computed = new HashMap<>();
    private double negligible = 1e-6;
    private @Nullable Marginals margins;

    private record Computed(RefinedScheme scheme, List<double[]> numbers) {}

    /**
     * @param numbers the results alone, or the survival of each of the frame's parts
     * @param ofMargins for survival, the accuracy of each party's own; else null
     */
    Lattices(
            SurplusProcess process,
            Frame frame,
            Function<Evaluation, List<double[]>> numbers,
            Tolerance tolerance,
            Refiner refiner,
            @Nullable Accuracy ofMargins,
            Budget budget) {
        this.ofMargins = ofMargins;
        this.process = process;
        this.frame = frame;
        this.numbers = numbers;
        this.tolerance = tolerance;
        this.budget = budget;
        this.refiner = refiner;
    }

    @Override
    public Level at(int level) {
        List<Integer> levels = Collections.nCopies(frame.axes().size(), level);
        if (margins == null) {
            return computed(levels).scheme.result(values(levels));
        }
        double[] doubts = new double[frame.results()];
        for (int axis = 0; axis < levels.size(); axis++) {
            Vectors.addScaled(doubts, 1, doubts(levels, axis));
        }
        return new Level(values(levels), doubts, false, name(levels));
    }

    @Override
    public double[] values(List<Integer> levels) {
        Computed lattice = computed(levels);
        return margins == null ? plain(lattice.numbers) : margins.corrected(levels, lattice.numbers);
    }

    @Override
    public String name(List<Integer> levels) {
        return refiner.levels(levels, 0).name();
    }

    @Override
    public double[] doubts(List<Integer> levels, int axis) {
        Computed lattice = computed(levels);
        return margins == null
                ? lattice.scheme.doubts(axis, lattice.numbers.get(0).length)
                : margins.doubts(levels, lattice.numbers, axis, funding -> lattice.scheme.doubt(axis, funding));
    }

    @Override
    public boolean isExact(int axis, int level) {
        return refiner.scale(axis, level).ruler().isExact();
    }

    @Override
    public int axes() {
        return frame.axes().size();
    }

    @Override
    public boolean arePartable(int level) {
        return frame.dimensions() > 1 && frame.rule() != Frame.Rule.EVERY_WITH_SUM && level >= Richardson.FEWEST - 1;
    }

    /**
     * A total under aggregate terms is rounded as finely as the finest axis asks, so refining one axis also mends some of another's error.
     * Margins, and an event's other parts, hide that error without sharing in this.
     */
    @Override
    public double[] coupled(List<Integer> levels) {
        return process.periods().distinctLosses(frame.periods()).stream().anyMatch(Lattices::sharesOneTotal)
                ? computed(levels).numbers.get(0)
                : values(levels);
    }

    private static boolean sharesOneTotal(Loss loss) {
        int everyone = Parties.everyone(loss.cession().parties());
        return loss.cession().settles(everyone)
                && Integer.bitCount(loss.cession().streamsOf(everyone)) == 1;
    }

    /** Survival is corrected by its margins. */
    @Override
    public Optional<List<Estimate>> correct(Refinement uniform) {
        if (ofMargins == null || frame.rule() == Frame.Rule.SOME_THEN_EVERY) {
            return Optional.empty();
        }
        Extrapolation plain = uniform.extrapolation();
        Optional<List<Estimate>> bracket =
                useMargins(ofMargins, plain.results()).bracket(tolerance);
        if (bracket.isPresent()) {
            return bracket;
        }
        Extrapolation corrected = uniform.revised();
        if (corrected.shortfall() <= Extrapolation.SHARE) {
            return Optional.of(corrected.results());
        }
        // They do more harm than good where one axis alone is rounded otherwise than the joint lattice.
        if (corrected.shortfall() > plain.shortfall() && plain.shortfall() < plain.unsettled() + NO_DOUBT) {
            margins = null;
            uniform.revised();
        }
        return Optional.empty();
    }

    /** From now on survival is corrected by its margins, which are held to the accuracy that these results need. */
    private Marginals useMargins(Accuracy accuracy, List<Estimate> rough) {
        double[] allowed = new double[frame.fundings()];
        Arrays.fill(allowed, Double.POSITIVE_INFINITY);
        for (int i = 0; i < rough.size(); i++) {
            int funding = i / frame.horizons().size();
            allowed[funding] = Math.min(
                    allowed[funding],
                    tolerance.of(i, Math.max(0, Math.min(1, rough.get(i).value()))));
        }
        margins = new Marginals(process, frame, refiner, accuracy, allowed, budget);
        return margins;
    }

    private double[] plain(List<double[]> parts) {
        return parts.size() == 1 ? parts.get(0) : frame.combined(parts);
    }

    private Computed computed(List<Integer> levels) {
        return computed.computeIfAbsent(List.copyOf(levels), key -> {
            RefinedScheme scheme = refiner.levels(key, negligible);
            List<double[]> found = numbers.apply(new Evaluation(process, frame, scheme, new Convolution(), budget));
            double[] values = plain(found);
            negligible = RefinedScheme.negligible(IntStream.range(0, values.length)
                    .mapToDouble(i -> tolerance.of(i, values[i]))
                    .min()
                    .orElseThrow());
            return new Computed(scheme, found);
        });
    }
}
