package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.AxisRefinement;
import org.ruinsheet.engine.internal.solver.Refinement;

/** A task's numbers on Auto's lattices, each of which is computed once. */
final class TaskLattices implements AxisRefinement.Lattices {
    /** Losses keep their own lattice only if a pass on it takes no more than this. */
    private static final double MOST_EXACT = 3e9;

    /** As a share of the tolerance. */
    private static final double LITTLE_DOUBT = 0.4;

    private final Task task;
    private final DoubleUnaryOperator allowed;
    private final Function<Readings, double[]> more;
    private final Work whole;
    private final Work work;
    private final Map<List<Integer>, Computed> computed = new HashMap<>();
    private Spans spans;
    private @Nullable Readings last;

    /** @param values survival at each horizon, and then some more numbers */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Computed(Readings readings, double[] values) {}

    /** @param work the part of the {@code whole} that the lattices draw on */
    TaskLattices(Task task, DoubleUnaryOperator allowed, Function<Readings, double[]> more, Work whole, Work work) {
        this.task = task;
        this.allowed = allowed;
        this.more = more;
        this.whole = whole;
        this.work = work;
        spans = task.spans(true, whole);
    }

    /** With every axis at one level. */
    Refinement.Level at(int level) {
        List<Integer> levels = levels(level);
        double before = work.spent();
        double[] values = values(levels);
        if (level == 0) {
            work.expect((work.spent() - before) * laterEffort());
            // What a walk without end has lost, a finer one loses too.
            if (task.isEndless() && doubts(levels)[0] > allowed.applyAsDouble(0.5)) {
                throw new Overload("deeper deficits than a lattice can follow", Double.POSITIVE_INFINITY);
            }
        }
        return new Refinement.Level(values, doubts(levels), spans.at(level).isExact() && !task.isMixed(), name(levels));
    }

    List<Integer> levels(int level) {
        return Collections.nCopies(spans.axes(), level);
    }

    /** Whether the axes can go their own ways, which needs little doubt, since a pass does not tell which axis it comes from. */
    boolean arePartable(Refinement.Tolerance tolerance) {
        return spans.arePartable()
                && computed.keySet().stream()
                        .allMatch(levels ->
                                tolerance.largestRatio(values(levels), i -> doubts(levels)[i]) <= LITTLE_DOUBT);
    }

    @Override
    public double[] values(List<Integer> levels) {
        return computed(levels).values;
    }

    /** Each axis that can be refined bears an equal share. */
    @Override
    public double[] doubts(List<Integer> levels, int axis) {
        return Vectors.scaled(doubts(levels), spans.isExact(axis) ? 0 : 1.0 / spans.halved());
    }

    @Override
    public boolean isExact(int axis, int level) {
        return spans.isExact(axis);
    }

    @Override
    public String name(List<Integer> levels) {
        return spans.at(levels).describe() + (task.isMixed() ? ", integrated over the common factor" : "");
    }

    private double[] doubts(List<Integer> levels) {
        Computed lattice = computed(levels);
        double[] doubts = new double[lattice.values.length];
        Arrays.setAll(doubts, i -> i < lattice.readings.horizons() ? lattice.readings.doubt(i) : 0);
        return doubts;
    }

    private Computed computed(List<Integer> levels) {
        return computed.computeIfAbsent(List.copyOf(levels), key -> {
            double before = work.spent();
            Readings readings = last == null ? first() : later(spans.at(key), last);
            last = readings;
            whole.include(work.spent() - before);
            return new Computed(
                    readings,
                    DoubleStream.concat(survivals(readings), Arrays.stream(more.apply(readings)))
                            .toArray());
        });
    }

    private Readings first() {
        Lattice lattice = spans.at(0);
        if (lattice.rulers().values().stream().anyMatch(Lattice.Ruler::exact)) {
            Work trial =
                    work.part(lattice.isExact() && !task.isMixed() ? MOST_EXACT : MOST_EXACT / 16, Work.MOST_CELLS / 2);
            try {
                Readings readings = task.read(lattice, false, allowed, 0.5, trial);
                work.include(trial.spent());
                return readings;
            } catch (Overload tooFine) {
                spans = task.spans(false, whole);
            }
        }
        // A walk by claims often spends less than it expects, so only a pass in time is judged on the way.
        return work.within(
                task.isTimed() ? 1 / (1 + laterEffort()) : 1, () -> task.read(spans.at(0), false, allowed, 0.5, work));
    }

    private Readings later(Lattice lattice, Readings before) {
        double hardest = survivals(before)
                .boxed()
                .min(Comparator.comparingDouble(allowed::applyAsDouble))
                .orElseThrow();
        return lattice.isExact() ? before : task.read(lattice, false, allowed, hardest, work);
    }

    /** As a multiple of the first level's. Three are needed, and each costs at least as much more as it has more cells. */
    private double laterEffort() {
        return spans.at(0).isExact()
                ? 0
                : Math.pow(4, Math.min(spans.halved(), spans.dimensions())) / (task.isMixed() ? 2 : 1);
    }

    private static DoubleStream survivals(Readings readings) {
        return IntStream.range(0, readings.horizons()).mapToDouble(readings::survival);
    }
}
