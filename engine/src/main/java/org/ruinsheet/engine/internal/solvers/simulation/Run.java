package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Failure;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.sampling.Inverse;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Grade;
import org.ruinsheet.engine.question.Horizon;

/** One simulation, from its first path until it may stop. */
final class Run {

    /** The share of an allowed error that a measured one may take. The rest is for stopping early, and as much again for rounding a result. */
    private static final double SHARE = 0.95;

    /** Beyond this work, a lattice is likely to be quicker than enumeration. */
    private static final double FEW = 5e7;

    /** Later paths are better aimed than the first, so this share of those that the error so far asks for is tried. */
    private static final double FIRST_TRY = 0.7;

    static final long AUTO_SEED = 1;

    private static final int FIRST_PATHS = 64 * Replicates.COUNT;

    /** The first paths are not yet aimed, and are several times as noisy as later ones. So they count for less. */
    private static final double FIRST_CREDIT = 0.25;

    private final Stopping stopping;
    private final Paths source;
    private final Replicates replicates;
    private final Budget budget;

    /** A result, with the errors that the two grades allow it. */
    record Reading(Estimate estimate, double fine, double simulated) {}

    /** @param judging the work of what is made of a path, from its number of checks */
    Run(SurplusProcess process, List<Horizon> horizons, Stopping stopping, DoubleUnaryOperator judging, Budget budget) {
        this.stopping = stopping;
        this.budget = budget;
        source = Paths.of(process, horizons, stopping, budget);
        replicates = new Replicates(
                source,
                stopping instanceof Stopping.Named named ? named.method().seed() : AUTO_SEED,
                judging.applyAsDouble(source.checks()),
                budget);
    }

    Replicates replicates() {
        return replicates;
    }

    /** Under Auto, gives up on the mean of an amount that hangs on a law without bound, if its error could not be measured. */
    void requireVariance(Law law) {
        if (stopping instanceof Stopping.Measured && Inverse.tailIndex(law, budget) <= source.leastTailIndex()) {
            throw Abandoned.unsupported("a lighter tail, or a limit on the losses, to measure its error");
        }
    }

    /** The reading of a probability whose nearer end, 0 or 1, is {@code rare} away. */
    Reading ofProbability(Estimate estimate, double rare, double harmless) {
        // Below 1e-3, the error must only keep the probability from reaching it.
        double simulated = Math.min(1e-3, Math.max(0.03 * rare, 1e-3 - rare));
        return new Reading(estimate, Math.max(harmless, accuracy().ofProbability(rare)), Math.max(harmless, simulated));
    }

    /** @param deviation at most the standard deviation of the amount's law */
    Reading ofAmount(Estimate estimate, double deviation) {
        return new Reading(
                estimate,
                accuracy().ofAmount(estimate.value(), deviation),
                0.01 * Math.max(Math.abs(estimate.value()), deviation));
    }

    /** The results from running sums of so many numbers of a path, kept for each replicate. */
    List<Estimate> ofSums(
            int size, Supplier<BiConsumer<Trajectory, double[]>> tally, Function<double[][], List<Reading>> read) {
        budget.hold((double) Replicates.COUNT * size);
        double[][] sums = new double[Replicates.COUNT][size];
        return until(
                replicate -> {
                    BiConsumer<Trajectory, double[]> own = tally.get();
                    // A copy of its own keeps a thread's writes off the others' cache lines.
                    double[] local = sums[replicate].clone();
                    sums[replicate] = local;
                    return path -> own.accept(path, local);
                },
                () -> read.apply(sums));
    }

    /** Follows paths into each replicate's sink until the readings will do. */
    List<Estimate> until(IntFunction<Consumer<Trajectory>> sinks, Supplier<List<Reading>> read) {
        if (source.count().isPresent()) {
            budget.part(FEW)
                    .require(replicates.workPerPath() * (double) source.count().getAsLong());
            replicates.extend(source.count().getAsLong(), sinks);
            return graded(read.get(), Grade.FINE);
        }
        double most = (budget.limit() - budget.spent()) / replicates.workPerPath();
        if (stopping instanceof Stopping.Named named) {
            if (named.method().paths() > most) {
                throw new RuinException("method: " + named.method().paths()
                        + " paths of this model would take too long; use "
                        + (most < 1 ? "" : "paths=" + Numbers.exact(Numbers.firstDigit(most)) + " or fewer, or ")
                        + "Auto.");
            }
            replicates.extend(named.method().paths(), sinks);
            return graded(read.get(), Grade.NAMED);
        }
        // Auto goes on toward the fine grade while it has work to spare.
        double second = budget.spare() / replicates.workPerPath();
        for (long paths = FIRST_PATHS; ; ) {
            replicates.extend(paths, paths == FIRST_PATHS ? FIRST_CREDIT : 1, sinks);
            List<Reading> readings = read.get();
            double fine = shortfall(readings, Reading::fine);
            double simulated = accuracy().eitherGrade() ? shortfall(readings, Reading::simulated) / SHARE : fine;
            if (fine <= 1 || (simulated <= 1 && paths >= second)) {
                return graded(readings, fine <= 1 ? Grade.FINE : Grade.SIMULATED);
            }

            double wanted = Math.min(
                    FIRST_TRY * paths * fine * fine, Math.max(second, FIRST_TRY * paths * simulated * simulated));
            double next = Math.min(most, Math.max(1.1 * paths, Math.min(2.0 * paths, 1.01 * wanted)));
            if (next < 1.05 * paths) {
                throw Abandoned.of(new Failure.OverBudget(
                        "more than the " + Numbers.brief(most, 2) + " paths that one call may follow",
                        wanted / most,
                        fine));
            }
            source.adapt();
            paths = Replicates.COUNT * (long) (next / Replicates.COUNT);
            second = Math.min(second, Math.floor(second / Replicates.COUNT) * Replicates.COUNT);
        }
    }

    private Accuracy accuracy() {
        return stopping instanceof Stopping.Measured measured ? measured.accuracy() : new Accuracy(0);
    }

    private static double shortfall(List<Reading> readings, ToDoubleFunction<Reading> allowed) {
        return readings.stream()
                .mapToDouble(each ->
                        each.estimate.error() == 0 ? 0 : each.estimate.error() / (SHARE * allowed.applyAsDouble(each)))
                .map(ratio -> Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio)
                .max()
                .orElseThrow();
    }

    private static List<Estimate> graded(List<Reading> readings, Grade grade) {
        return readings.stream()
                .map(Reading::estimate)
                .map(each -> new Estimate(
                        each.lower(),
                        each.value(),
                        each.upper(),
                        (grade == Grade.NAMED ? "" : "Auto: ") + each.basis(),
                        grade))
                .toList();
    }
}
