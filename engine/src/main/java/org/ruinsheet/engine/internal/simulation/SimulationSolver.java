package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Answers by simulation: with a given number of paths, or with as many as Auto's promise needs at 99% confidence. */
public final class SimulationSolver implements Solver {
    /** The normal quantile for a two-sided 99% interval. */
    private static final double Z = 2.5758293035489004;

    private static final int BLOCK = 1 << 13;
    private static final int PILOT = 4 * BLOCK;
    /** Auto looks again at what it needs whenever the paths have grown by this factor. */
    private static final double GROWTH = 4;
    /** If the pilot takes more effort than this, smaller trials first look for a reason to refuse. */
    private static final double QUICK = 3e8;

    private static final double EFFORT_PER_DRAW = 22;

    private final Paths source;
    private final Method.Simulation method;
    private final @Nullable Accuracy accuracy;

    /** Adds one path's numbers to running sums. One is made for each block of paths. */
    private interface Tally extends Supplier<BiConsumer<Trajectory, double[]>> {}

    private record Sums(List<Double> means, double paths) {
        static Sums of(double[] totals, double paths) {
            return new Sums(
                    Vectors.list(
                            Arrays.stream(totals).map(total -> total / paths).toArray()),
                    paths);
        }
    }

    public SimulationSolver(Paths source, Method.Simulation method) {
        this.source = source;
        this.method = method;
        accuracy = null;
    }

    public SimulationSolver(Paths source, Accuracy accuracy) {
        this.source = source;
        this.accuracy = accuracy;
        method = new Method.Simulation(PILOT, 1);
    }

    /** Whether the usual 100,000 paths could be followed to these horizons. */
    public static boolean reaches(Paths source, List<Horizon> horizons) {
        try {
            double draws = source.draws(horizons.stream()
                    .map(horizon -> source.ending(horizon, Accuracy.SMALLEST))
                    .toList());
            return 1e5 * (EFFORT_PER_DRAW + 2.0 * source.parties()) * draws <= Work.MOST_EFFORT;
        } catch (Overload endless) {
            return false;
        }
    }

    @Override
    public List<Bounds> survival(Question question) {
        Survivals survivals = new Survivals(question, source.parties());
        Sums sums = run(
                horizons(question),
                question.size(),
                question.fundings().size(),
                survivals::tally,
                (promise, now) -> now.means.stream()
                        .mapToDouble(p -> pathsFor(promise, question.ruin() ? 1 - p : p, now.paths))
                        .max()
                        .orElseThrow());
        String basis = (accuracy == null ? "" : "Auto: ") + "Simulation of " + Numbers.exact(sums.paths)
                + " paths; 99% confidence";
        return sums.means.stream()
                .map(p -> new Bounds(wilson(p, sums.paths, -1), p, wilson(p, sums.paths, 1), basis))
                .toList();
    }

    /** A pilot needs millions of paths to see how small a small probability is, and so how many more it would need. */
    @Override
    public List<Bounds> survival(Question question, List<Bounds> rough) {
        for (Bounds survival : rough) {
            double low = Math.max(1 - survival.upper(), (1 - survival.value()) / 2);
            double high = 1 - survival.lower();
            if (accuracy != null && low > Accuracy.SMALLEST && high < 1) {
                requireTime(
                        Math.min(pathsFor(accuracy, low), pathsFor(accuracy, high)),
                        effortOfPath(horizons(question), question.fundings().size()));
            }
        }
        return survival(question);
    }

    private List<Horizon> horizons(Question question) {
        return question.floors().isEmpty()
                ? question.horizons().stream().map(this::ending).toList()
                : question.horizons();
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        int parties = source.parties();
        double[] reserves = Vectors.array(funding.reserves());
        double[] extra = Vectors.array(funding.extra());
        Tally tally = () -> (path, sums) -> {
            for (int party = 0; party < parties; party++) {
                if (path.firstRuin(party, reserves[party], extra[party]) <= path.end(0)) {
                    return;
                }
            }
            sums[0]++;
            for (int party = 0; party < parties; party++) {
                double gain = path.gain(path.end(0), party, extra[party]);
                sums[1 + party] += gain;
                sums[1 + parties + party] += gain * gain;
            }
        };
        List<Double> means = run(List.of(horizon), 1 + 2 * parties, 1, tally, (promise, now) -> {
                    double survival = Math.max(now.means.get(0), 1 / now.paths);
                    return IntStream.range(0, parties)
                            .mapToDouble(party -> {
                                double mean = now.means.get(1 + party) / survival;
                                double variance = now.means.get(1 + parties + party) / survival - mean * mean;
                                return variance <= 0
                                        ? 100 / survival
                                        : variance
                                                / survival
                                                * Math.pow(Z / promise.ofAmount(mean, Math.sqrt(variance)), 2);
                            })
                            .max()
                            .orElseThrow();
                })
                .means;
        return Solver.givenSurvival(Vectors.array(means.subList(1, 1 + parties)), means.get(0));
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        if (accuracy != null && !cost.finiteVariance()) {
            throw new Overload("claims of finite variance", Double.POSITIVE_INFINITY);
        }
        Penalties penalties = new Penalties(fundings, cost);
        List<Double> means = run(
                        List.of(cost.ending(ending(horizon))),
                        Penalties.SUMS * fundings.size(),
                        fundings.size(),
                        () -> penalties::add,
                        (promise, now) -> IntStream.range(0, fundings.size())
                                .mapToDouble(f -> pathsForPenalty(
                                        promise,
                                        cost,
                                        now.means.subList(Penalties.SUMS * f, Penalties.SUMS * (f + 1)),
                                        now.paths))
                                .max()
                                .orElseThrow())
                .means;
        return IntStream.range(0, fundings.size())
                .mapToObj(f -> means.get(Penalties.SUMS * f))
                .toList();
    }

    /** The variance of a penalty is trusted once a hundred paths have paid one. */
    private static double pathsForPenalty(Accuracy promise, Payoff.Cost cost, List<Double> means, double paths) {
        double mean = means.get(0);
        double square = means.get(1);
        double paying = means.get(2);
        if (paying * paths < 100) {
            return wilson(paying, paths, 1) <= Accuracy.SMALLEST ? paths : GROWTH * paths;
        }
        return (square - mean * mean) * Math.pow(Z / promise.ofPenalty(mean, cost, Math.sqrt(square / paying)), 2);
    }

    @Override
    public double[][] times(Funding funding, Horizon horizon) {
        if (!(source instanceof PeriodicPaths)) {
            return Solver.super.times(funding, horizon);
        }
        int rows = Ledger.periodsOfTimes(horizon) + 1;
        int columns = source.parties() == 1 ? 1 : rows;
        double[] reserves = Vectors.array(funding.reserves());
        Tally tally = () -> (path, sums) -> sums[
                path.firstRuin(0, reserves[0], 0) * columns + (columns == 1 ? 0 : path.firstRuin(1, reserves[1], 0))]++;
        List<Double> means = run(
                        List.of(horizon),
                        rows * columns,
                        1,
                        tally,
                        (promise, now) -> now.means.stream()
                                .filter(p -> p > 0)
                                .mapToDouble(p -> pathsFor(promise, p, now.paths))
                                .max()
                                .orElseThrow())
                .means;
        return IntStream.range(0, rows)
                .mapToObj(i -> Vectors.array(means.subList(i * columns, (i + 1) * columns)))
                .toArray(double[][]::new);
    }

    @Override
    public Solver rough() {
        return accuracy == null ? this : new SimulationSolver(source, accuracy.rough());
    }

    /** For ever is until no simulation could notice the ruin that is still to come. */
    private Horizon ending(Horizon horizon) {
        return source.ending(horizon, Accuracy.SMALLEST);
    }

    /** The paths that a probability needs, at the end of its interval that needs more. */
    private static double pathsFor(Accuracy promise, double estimate, double paths) {
        double low = wilson(estimate, paths, -1);
        double high = wilson(estimate, paths, 1);
        // A probability that is clearly below the smallest with relative accuracy needs no more than being shown so.
        if (high <= Accuracy.SMALLEST) {
            return paths;
        }

        if (estimate * paths < 4) {
            // It may be anything up to the interval's end, and the easiest of those cases lies at one end or the other.
            return Math.max(GROWTH * paths, Math.min(Z * Z / Accuracy.SMALLEST, pathsFor(promise, high)));
        }
        double most = Math.max(pathsFor(promise, low), pathsFor(promise, high));
        return (1 - estimate) * paths < 4 ? Math.min(GROWTH * paths, most) : most;
    }

    private static double pathsFor(Accuracy promise, double p) {
        return p * (1 - p) * Math.pow(Z / promise.ofProbability(p), 2);
    }

    /** An end of Wilson's score interval. */
    private static double wilson(double p, double paths, int side) {
        double pull = Z * Z / paths;
        return (p + pull / 2 + side * Z * Math.sqrt((p * (1 - p) + pull / 4) / paths)) / (1 + pull);
    }

    private Sums run(
            List<Horizon> horizons, int size, int judgements, Tally tally, ToDoubleBiFunction<Accuracy, Sums> needed) {
        double each = effortOfPath(horizons, judgements);
        Work work = Work.start();
        work.admit();
        work.cells(Math.min(source.draws(horizons), Trajectory.MOST_NUMBERS));
        double[] totals = new double[size];
        if (accuracy != null && PILOT * each <= Work.MOST_EFFORT) {
            // A trial that has seen too few paths of one kind asks for just the next stage.
            for (int trial = (int) (QUICK / each); trial < PILOT; trial = (int) (GROWTH * trial)) {
                double[] sums = new double[size];
                work.spend(each * trial);
                block(0, trial, horizons, tally.get(), sums, work);
                double paths = needed.applyAsDouble(accuracy, Sums.of(sums, trial));
                requireTime(paths, each);
                if (paths != GROWTH * trial) {
                    break;
                }
            }
        }
        long done = 0;
        for (double wanted = method.paths(); ; ) {
            requireTime(wanted, each);
            work.expect(each * (wanted - (double) done));
            long target = accuracy == null
                    ? method.paths()
                    : (long) Math.ceil(Math.min(wanted, Math.max(GROWTH * done, PILOT)) / BLOCK) * BLOCK;
            // A few blocks at a time, added in their own order, so that neither memory nor the sums depend on the
            // threads.
            for (; done < target; done = Math.min(target, done + 16L * BLOCK)) {
                long from = done;
                work.spend(each * (double) Math.min(16L * BLOCK, target - from));
                double[][] sums = new double[(int) Math.min(16, (target - from + BLOCK - 1) / BLOCK)][size];
                Work.forEach(
                        sums.length,
                        each * BLOCK,
                        k -> block(
                                (int) (from / BLOCK) + k,
                                (int) Math.min(BLOCK, target - from - (long) k * BLOCK),
                                horizons,
                                tally.get(),
                                sums[k],
                                work));
                Arrays.stream(sums).forEach(sum -> Vectors.addScaled(totals, 0, 1, sum, 0, size));
            }
            Sums now = Sums.of(totals, (double) done);
            wanted = accuracy == null ? 0 : needed.applyAsDouble(accuracy, now);
            if (wanted <= now.paths) {
                return now;
            }
        }
    }

    private double effortOfPath(List<Horizon> horizons, int judgements) {
        double periods = horizons.stream()
                .mapToDouble(h -> h instanceof Horizon.Time time ? time.time() : 10)
                .max()
                .orElseThrow();
        double draws = source.draws(horizons);
        return EFFORT_PER_DRAW * draws
                + 2.0 * source.parties() * judgements * (source instanceof PeriodicPaths ? periods : draws)
                + 10;
    }

    private void requireTime(double paths, double each) {
        double most = Work.MOST_EFFORT / each;
        if (paths <= most) {
            return;
        }
        if (accuracy != null) {
            throw new Overload(
                            Numbers.brief(paths, 2) + " paths, where time allows " + Numbers.brief(most, 2),
                            paths / most)
                    .withPaths(most);
        }
        double power = Math.pow(10, Math.floor(Math.log10(most)));
        throw new RuinException("method: " + method.paths() + " paths of this model would take too long; use "
                + (most < 1 ? "" : "paths=" + Numbers.brief(Math.floor(most / power) * power, 1) + " or fewer, or ")
                + "Auto.");
    }

    private void block(
            int number,
            int paths,
            List<Horizon> horizons,
            BiConsumer<Trajectory, double[]> tally,
            double[] sums,
            Work work) {
        Consumer<Trajectory> walker = source.walker(horizons, Streams.of(method.seed(), number));
        Trajectory path = new Trajectory(source.parties(), horizons.size());
        for (int i = 0; i < paths; i++) {
            if (i % 64 == 0 || path.checks() > 1000) {
                work.expect(0);
            }
            path.clear();
            walker.accept(path);
            tally.accept(path, sums);
        }
    }
}
