package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.laws.Averages;
import org.ruinsheet.engine.internal.laws.PeriodLoss;
import org.ruinsheet.engine.internal.lundberg.LateRuin;
import org.ruinsheet.engine.internal.numerics.Selection;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Account;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Horizon;

/** The means and the tail of amounts that a simulated path gives: a law's draws, a period's losses, or a deepest deficit. */
public final class SimulatedAmounts {
    /** What is wanted of a tail. */
    enum Kind {
        QUANTILE,
        MEAN,

        /** A quantile whose chance of being exceeded must be known in the simulated grade too. That chance follows it in the results. */
        CAPITAL;

        static Kind of(boolean means) {
            return means ? MEAN : QUANTILE;
        }
    }

    private SimulatedAmounts() {}

    /** One period of a loss, without any income. */
    public static SurplusProcess onePeriod(Loss loss) {
        return new SurplusProcess(
                Periods.of(List.of(loss)),
                Collections.nCopies(loss.cession().parties(), new Account(Income.linear(0, 0))));
    }

    /** The mean losses of some parties. */
    public static List<Estimate> means(Loss loss, int[] wanted, Stopping stopping, Budget budget) {
        int parties = loss.cession().parties();
        Run run = new Run(onePeriod(loss), List.of(new Horizon.Time(1)), stopping, checks -> 2.0 * parties, budget);
        if (Arrays.stream(wanted)
                .anyMatch(party -> loss.cession().ofOneClaim().get(party).finalSlope() > 0)) {
            run.requireVariance(loss.law());
        }
        BiConsumer<Trajectory, double[]> tally = (path, sums) -> {
            for (int party = 0; party < parties; party++) {
                sums[party] -= path.weight() * path.gain(0, party, 0);
            }
            if (path.gain(0, wanted[wanted.length - 1], 0) < 0) {
                path.matters();
            }
        };
        return run.ofSums(
                parties,
                () -> tally,
                sums -> Arrays.stream(wanted)
                        .mapToObj(party -> run.replicates().mean(replicate -> sums[replicate][party]))
                        // A layer that no path has reached is not yet known to be worth nothing.
                        .map(mean ->
                                mean.value() > 0 || run.replicates().paths() > 1e6 || stopping instanceof Stopping.Named
                                        ? mean
                                        : Estimate.within(0, Double.POSITIVE_INFINITY, mean.basis()))
                        .map(mean -> run.ofAmount(mean, 0))
                        .toList());
    }

    /**
     * The quantiles of a law of one amount that has no gains, less an offset; or the means of the quantiles above them.
     *
     * @param tails one less each level
     */
    public static List<Estimate> ofLaw(
            Law law, double offset, double[] tails, boolean means, Stopping stopping, Budget budget) {
        Run run = new Run(
                onePeriod(new PeriodLoss(law, Cession.NONE)),
                List.of(new Horizon.Time(1)),
                stopping.aimedAt(Arrays.stream(tails).min().orElseThrow()),
                checks -> 30,
                budget);
        if (means) {
            run.requireVariance(law);
        }
        return tail(run, () -> path -> -path.gain(0, 0, 0) - offset, tails, Kind.of(means), true, budget);
    }

    /** The least amount on a ray of reserves with which an event has at most a chance. */
    public static Estimate capital(
            SurplusProcess process,
            Horizon horizon,
            Demands demands,
            Ray ray,
            double target,
            Stopping stopping,
            Budget budget) {
        Horizon end = LateRuin.ending(process, horizon, target / 1e4, budget);
        Run run = new Run(process, List.of(end), stopping.aimedAt(target), demands::work, budget);
        double start = Vectors.sum(ray.point());
        Supplier<ToDoubleFunction<Trajectory>> amount = () -> {
            double[] scratch = new double[demands.size()];
            double[] most = new double[1];
            Consumer<double[]> judge = row -> {
                for (int k = 0; k < row.length; k++) {
                    row[k] = ray.change(k, row[k]);
                }
                most[0] = Math.max(most[0], start + Selection.largest(row, demands.needed()));
            };
            return path -> {
                most[0] = ray.lowest();
                demands.read(path, scratch, judge);
                return most[0];
            };
        };
        return tail(run, amount, new double[] {target}, Kind.CAPITAL, demands.size() == 1, budget)
                .get(0)
                .mapped(total -> Math.max(0, total));
    }

    /** @param ofLaw whether the amount's standard deviation may stand for its size */
    static List<Estimate> tail(
            Run run,
            Supplier<ToDoubleFunction<Trajectory>> amount,
            double[] tails,
            Kind kind,
            boolean ofLaw,
            Budget budget) {
        WeightedValues values = new WeightedValues(run.replicates(), budget);
        double widest = Arrays.stream(tails).max().orElseThrow();
        double[] deviation = {ofLaw ? Double.NaN : 0};
        double[] quantile = {Double.POSITIVE_INFINITY};
        IntFunction<Consumer<Trajectory>> sinks = replicate -> {
            ToDoubleFunction<Trajectory> own = amount.get();
            return path -> {
                double value = own.applyAsDouble(path);
                values.add(replicate, value, path.weight());
                if (value > quantile[0]) {
                    path.matters();
                }
            };
        };
        return run.until(sinks, () -> {
            deviation[0] = Double.isNaN(deviation[0]) ? values.leastDeviation() : deviation[0];
            List<Run.Reading> readings = new ArrayList<>(Parallel.map(
                    tails.length,
                    k -> run.ofAmount(
                            kind == Kind.MEAN ? tailMean(values, tails[k]) : values.quantile(tails[k]), deviation[0])));
            if (Double.isInfinite(readings.get(0).estimate().lower())
                    && readings.get(0).estimate().lower() > 0) {
                throw new RuinException(
                        "target is out of reach: dividends keep the surplus so low that no reserve is enough. Raise the Barrier or the target, or shorten horizon.");
            }
            if (kind == Kind.CAPITAL) {
                Run.Reading ruin = run.ofProbability(
                        values.above(readings.get(0).estimate().value()), widest, 0);
                readings.add(new Run.Reading(ruin.estimate(), ruin.simulated(), ruin.simulated()));
            }
            if (widest < 0.1) {
                quantile[0] = values.exceeded(widest);
                double margin = values.above(quantile[0]).error();
                values.keepAbove(values.exceeded(Math.min(0.5, 1.5 * widest + 3 * margin)));
            }
            return readings;
        });
    }

    /** q + E[(X - q)₊] / tail, in which an error in the quantile q cancels to the first order. */
    static Estimate tailMean(WeightedValues values, double tail) {
        Estimate quantile = values.quantile(tail);
        return Double.isInfinite(quantile.upper())
                ? quantile
                : values.excess(quantile.value()).mapped(excess -> quantile.value() + excess / tail);
    }

    /** The means of the parties from the {@code first} on: by lattices to a relative tolerance, or else by simulation. */
    public static List<Estimate> meansByAuto(
            PeriodLoss loss, int first, double tolerance, Accuracy accuracy, Budget budget) {
        double[] known = Averages.known(loss, tolerance, budget);
        int[] open = IntStream.range(first, known.length)
                .filter(party -> Double.isNaN(known[party]))
                .toArray();
        Iterator<Estimate> simulated = open.length == 0
                ? Collections.emptyIterator()
                : means(loss, open, new Stopping.Measured(accuracy), budget.part())
                        .iterator();
        return Arrays.stream(known, first, known.length)
                .mapToObj(mean -> Double.isNaN(mean)
                        ? simulated.next()
                        : Estimate.within(
                                mean,
                                Double.isFinite(mean) ? tolerance * mean : 0,
                                "Auto: quadrature or lattices; within the tolerance"))
                .toList();
    }
}
