package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.sampling.Streams;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** The law of one party's surplus at a time, whether it has been ruined or not, from simulated paths. */
public record SimulatedSurplus(
        SurplusProcess process, int party, double reserve, Horizon time, Stopping stopping, Budget budget) {
    /** The work of keeping one value and of reading one quantile from it. */
    private static final double READING = 60;

    /** The chance that it is at most each amount or, with {@code equal}, just that. */
    public List<Estimate> chances(double[] amounts, boolean equal) {
        Run run = run(stopping, 2.0 * amounts.length);
        BiConsumer<Trajectory, double[]> tally = (path, sums) -> {
            double surplus = of(path);
            double noise = 1e3
                    * Decimals.SLACK
                    * (Math.abs(surplus)
                            + reserve
                            + Math.abs(process.accounts().get(party).income().at(1)));
            for (int k = 0; k < amounts.length; k++) {
                sums[k] +=
                        surplus <= amounts[k] + noise && (!equal || surplus >= amounts[k] - noise) ? path.weight() : 0;
            }
        };
        return run.ofSums(
                amounts.length,
                () -> tally,
                sums -> IntStream.range(0, amounts.length)
                        .mapToObj(k -> run.replicates().probability(replicate -> sums[replicate][k]))
                        .map(chance -> run.ofProbability(chance, Math.min(chance.value(), 1 - chance.value()), 0))
                        .toList());
    }

    /** For each level the quantile, or with {@code means} the mean of the quantiles above it. */
    public List<Estimate> quantiles(double[] levels, boolean means) {
        // Low quantiles are high ones of the shortfall, for which few values need be kept.
        double sign = !means && Arrays.stream(levels).allMatch(level -> level < 0.1) ? -1 : 1;
        double[] tails = Arrays.stream(levels)
                .map(level -> sign < 0 ? level * (1 - 1e-9) : 1 - level)
                .toArray();
        Run run = sign < 0
                ? run(stopping.aimedAt(Arrays.stream(tails).min().orElseThrow()), READING / 2)
                : run(stopping, READING * (1 + levels.length));
        return SimulatedAmounts.tail(
                        run, () -> path -> sign * of(path), tails, SimulatedAmounts.Kind.of(means), true, budget)
                .stream()
                .map(each -> each.mapped(value -> sign * value + 0.0))
                .toList();
    }

    /**
     * Its mean, standard deviation and third central moment, of which the first {@code orders} have errors that can be measured.
     *
     * @param mean if it is known
     */
    public List<Estimate> moments(int orders, Optional<Estimate> mean) {
        Run run = run(stopping, 10);
        BiConsumer<Trajectory, double[]> tally = (path, sums) -> {
            double gap = of(path) - reserve;
            sums[0] += path.weight() * gap;
            sums[1] += path.weight() * gap * gap;
            sums[2] += path.weight() * gap * gap * gap;
        };
        return run.ofSums(3, () -> tally, sums -> {
            Replicates all = run.replicates();
            Estimate first = all.mean(replicate -> sums[replicate][0]);
            double m = first.value();
            Estimate deviation = all.mean(replicate ->
                            sums[replicate][1] - 2 * m * sums[replicate][0] + m * m * all.weight(replicate))
                    .mapped(variance -> Math.sqrt(Math.max(0, variance)));
            double d = deviation.value();
            Estimate third = all.mean(replicate -> sums[replicate][2]
                    - 3 * m * sums[replicate][1]
                    + 3 * (m * m - d * d) * sums[replicate][0]
                    - m * (m * m - 3 * d * d) * all.weight(replicate));
            double free = Double.POSITIVE_INFINITY;
            return List.of(
                    run.ofAmount(mean.orElse(first.mapped(gap -> gap + reserve)), d),
                    orders > 1 ? run.ofAmount(deviation, 0) : new Run.Reading(deviation, free, free),
                    new Run.Reading(third, free, free));
        });
    }

    /** The least tail index of the losses at which the mean's error can be measured. */
    public double leastTailIndex() {
        return Paths.of(process, List.of(time), stopping, budget).leastTailIndex();
    }

    /** Independent draws, for a stopping rule that names a seed and their number. */
    public double[] sample() {
        Method.Simulation named = ((Stopping.Named) stopping).method();
        Paths source = Paths.of(process, List.of(time), stopping, budget);
        budget.charge(source.work() * named.paths());
        Supplier<Trajectory> stream = source.stream(Streams.of(named.seed(), 0), 0);
        return DoubleStream.generate(() -> {
                    budget.checkCancelled();
                    return of(stream.get());
                })
                .limit(named.paths())
                .toArray();
    }

    private double of(Trajectory path) {
        return path.surplus(path.end(0), party, reserve, 0);
    }

    private Run run(Stopping rule, double judging) {
        return new Run(process, List.of(time), rule, checks -> judging + 4 * checks, budget.part());
    }
}
