package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.sampling.Streams;
import org.ruinsheet.engine.question.Estimate;

/**
 * Independent streams of paths, followed on all cores. Each depends on the seed and its own number alone. How their results differ
 * measures the error, however the paths within one were stratified or weighted.
 */
final class Replicates {
    static final int COUNT = 32;

    /** Student's quantile for a two-sided 99% interval from that many. */
    private static final double T = 2.744;

    private final Paths source;
    private final long seed;
    private final double work;
    private final Budget budget;
    private final Map<Integer, Supplier<Trajectory>> streams = new ConcurrentHashMap<>();
    private final double[] weights = new double[COUNT];
    private long paths;

    /** By replicate, the number of paths, each with its credit. */
    private final double[] counts = new double[COUNT];

    /** @param judging the work of what is made of each path */
    Replicates(Paths source, long seed, double judging, Budget budget) {
        this.source = source;
        this.seed = seed;
        this.budget = budget;
        work = source.work() + judging;
        budget.allocate(Math.min(source.checks(), Trajectory.MOST_NUMBERS));
    }

    long paths() {
        return paths;
    }

    double workPerPath() {
        return work;
    }

    /** Follows more paths, up to so many in all. Each replicate hands its own to the sink that it is given. */
    void extend(long total, IntFunction<Consumer<Trajectory>> sinks) {
        extend(total, 1, sinks);
    }

    /** The same with paths that each count for a share of one. */
    void extend(long total, double credit, IntFunction<Consumer<Trajectory>> sinks) {
        budget.charge(work * (double) (total - paths));
        long from = paths;
        Parallel.forEach(COUNT, work * (double) (total - from), replicate -> {
            Supplier<Trajectory> stream =
                    streams.computeIfAbsent(replicate, own -> source.stream(Streams.of(seed, own), own));
            Consumer<Trajectory> sink = sinks.apply(replicate);
            double weight = 0;
            for (long i = share(from, replicate), end = share(total, replicate); i < end; i++) {
                if (i % 64 == 0 || work > 1e5) {
                    budget.checkCancelled();
                }
                Trajectory path = stream.get();
                path.credit(credit);
                sink.accept(path);
                weight += path.weight();
            }
            weights[replicate] += weight;
            counts[replicate] += credit * (double) (share(total, replicate) - share(from, replicate));
            if (source.checks() > 1e4 && !isExact()) {
                // Long paths are let go, so the next round needs other random numbers.
                streams.put(replicate, source.stream(Streams.of(seed + total, replicate), replicate));
            }
        });
        paths = total;
    }

    /** The weight of all a replicate's paths. */
    double weight(int replicate) {
        return weights[replicate];
    }

    /** The mean over all paths, from each replicate's weighted sum. */
    Estimate mean(IntToDoubleFunction sum) {
        return ratio(sum, this::weight);
    }

    /** The same for an amount that is zero but on an event of about this chance. */
    Estimate mean(IntToDoubleFunction sum, double chance) {
        return isExact() ? mean(sum) : ratio(sum, replicate -> divisor(weights[replicate], counts[replicate], chance));
    }

    /** The quotient of two such means. */
    Estimate ratio(IntToDoubleFunction top, IntToDoubleFunction bottom) {
        double below = IntStream.range(0, COUNT).mapToDouble(bottom).sum();
        double ratio = IntStream.range(0, COUNT).mapToDouble(top).sum() / below;
        double squares = IntStream.range(0, COUNT)
                .mapToDouble(each -> Math.pow(top.applyAsDouble(each) - ratio * bottom.applyAsDouble(each), 2))
                .sum();
        return Estimate.within(ratio, isExact() ? 0 : T * Math.sqrt(squares * COUNT / (COUNT - 1)) / below, basis());
    }

    /** A mean that is a probability. Where few paths show it, or few its complement, the interval leans away from that end. */
    Estimate probability(IntToDoubleFunction sum) {
        Estimate mean = mean(sum, mean(sum).value());
        if (isExact()) {
            return mean;
        }
        // Where every path shows it, two long sums of the same weights still differ by their rounding.
        double value = 1 - mean.value() < Math.ulp(1.0) * (double) paths ? 1 : mean.value();
        double rare = Math.min(value, 1 - value);
        // No path in n has a chance of 0.5% if the probability is 5.3 / n.
        double lean = rare == 0 ? 5.3 * source.heaviest() / (double) paths : mean.error() * mean.error() / (2 * rare);
        double error = mean.error() + rare / (double) paths;
        return new Estimate(
                Math.max(0, value - error - (value > 0.5 ? lean : 0)),
                value,
                Math.min(1, value + error + (value > 0.5 ? 0 : lean)),
                basis());
    }

    String basis() {
        return isExact()
                ? "all " + paths + " paths, one by one; exact"
                : "Simulation of " + paths + " paths; 99% confidence";
    }

    private static long share(long total, int replicate) {
        return (total + COUNT - 1 - replicate) / COUNT;
    }

    boolean areIndependent() {
        return source.areIndependent();
    }

    boolean isExact() {
        return source.count().isPresent();
    }

    /** What the weight of an event of about this chance is divided by. */
    double divisor(double chance) {
        return isExact() ? weight() : divisor(weight(), Vectors.sum(counts), chance);
    }

    /** A rare event's weight is steadier than that of all paths, whose mean is known to be 1; a likely one's moves with it. */
    private static double divisor(double weight, double count, double chance) {
        return count + Math.min(1, chance) * (weight - count);
    }

    /** The same of all replicates. */
    double weight() {
        return Vectors.sum(weights);
    }
}
