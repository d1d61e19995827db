package org.ruinsheet.engine.internal.periodic;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.AxisRefinement;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.question.Bounds;

/** A frame's numbers on Auto's lattices, each of which is computed once. */
final class Lattices implements AxisRefinement.Lattices {
    /** Over a long horizon a plane's cells take nearly all the effort, so the first of the three lattices has this share of it. */
    private static final double FIRST_SHARE = 1.0 / (1 + 4 + 16);

    private final Ledger ledger;
    private final Frame frame;
    private final Refiner refiner;
    private final Function<Evaluation, List<double[]>> numbers;
    private final Refinement.Tolerance tolerance;
    private final Work work;
    private final Map<List<Integer>, Computed> computed = new HashMap<>();
    private double negligible = 1e-6;
    private @Nullable Marginals margins;

    private record Computed(RefinedScheme scheme, List<double[]> numbers) {}

    /** @param numbers the results alone, or the survival of each of the frame's parts */
    Lattices(
            Ledger ledger,
            Frame frame,
            Function<Evaluation, List<double[]>> numbers,
            Refinement.Tolerance tolerance,
            Refiner refiner,
            Work work) {
        this.ledger = ledger;
        this.frame = frame;
        this.numbers = numbers;
        this.tolerance = tolerance;
        this.work = work;
        this.refiner = refiner;
    }

    /** With every axis at one level. */
    Refinement.Level at(int level) {
        List<Integer> levels = Collections.nCopies(frame.axes().size(), level);
        if (margins == null) {
            Computed lattice =
                    level == 0 && isDear() ? work.within(FIRST_SHARE, () -> computed(levels)) : computed(levels);
            return lattice.scheme.result(values(levels));
        }
        double[] doubts = new double[frame.results()];
        for (int axis = 0; axis < levels.size(); axis++) {
            Vectors.addScaled(doubts, 1, doubts(levels, axis));
        }
        return new Refinement.Level(values(levels), doubts, false, name(levels));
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
        return refiner.scale(axis, level).enough();
    }

    /** For where they do more harm than good, as when one axis alone is rounded otherwise than the plane. */
    void dropMargins() {
        margins = null;
    }

    /** From now on survival is corrected by its margins, which are held to the accuracy that these results need. */
    Marginals useMargins(Accuracy accuracy, List<Bounds> rough) {
        double[] allowed = new double[frame.fundings()];
        Arrays.fill(allowed, Double.POSITIVE_INFINITY);
        for (int i = 0; i < rough.size(); i++) {
            int funding = i / frame.horizons().size();
            allowed[funding] = Math.min(
                    allowed[funding],
                    tolerance.of(i, Math.max(0, Math.min(1, rough.get(i).value()))));
        }
        margins = new Marginals(ledger, frame, refiner, accuracy, allowed, work);
        return margins;
    }

    private boolean isDear() {
        return frame.periods() >= Economy.LONG
                && frame.dimensions() > 1
                && !refiner.level(1, 0).isExact();
    }

    private double[] plain(List<double[]> parts) {
        return parts.size() == 1 ? parts.get(0) : frame.combined(parts);
    }

    private Computed computed(List<Integer> levels) {
        return computed.computeIfAbsent(List.copyOf(levels), key -> {
            RefinedScheme scheme = refiner.levels(key, negligible);
            List<double[]> found = numbers.apply(new Evaluation(ledger, frame, scheme, new Convolution(), work));
            double[] values = plain(found);
            negligible = RefinedScheme.negligible(IntStream.range(0, values.length)
                    .mapToDouble(i -> tolerance.of(i, values[i]))
                    .min()
                    .orElseThrow());
            return new Computed(scheme, found);
        });
    }
}
