package org.ruinsheet.engine.internal.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
    private final Paths source;
    private final PathRuns runs;
    private final @Nullable Accuracy accuracy;

    public SimulationSolver(Paths source, Method.Simulation method) {
        this.source = source;
        runs = new PathRuns(source, method, null);
        accuracy = null;
    }

    public SimulationSolver(Paths source, Accuracy accuracy) {
        this.source = source;
        this.accuracy = accuracy;
        runs = new PathRuns(source, new Method.Simulation(PathRuns.PILOT, 1), accuracy);
    }

    /** Whether the usual 100,000 paths could be followed to these horizons. */
    public static boolean reaches(Paths source, List<Horizon> horizons) {
        try {
            List<Horizon> ends = horizons.stream()
                    .map(horizon -> source.ending(horizon, Accuracy.SMALLEST))
                    .toList();
            return 1e5 * PathRuns.effortOfPath(source, ends, 1) <= Work.MOST_EFFORT;
        } catch (Overload endless) {
            return false;
        }
    }

    /** The effort of one path that is judged for so many fundings. */
    public static double effortOfPath(Paths source, Horizon horizon, Payoff.Cost cost, double fundings) {
        return PathRuns.effortOfPath(source, List.of(cost.ending(source.ending(horizon, Accuracy.SMALLEST))), fundings);
    }

    @Override
    public List<Bounds> survival(Question question) {
        Survivals survivals = new Survivals(question, source.parties());
        PathRuns.Sums sums = runs.run(
                horizons(question),
                question.size(),
                question.fundings().size(),
                survivals::tally,
                (promise, now) -> now.means().stream()
                        .mapToDouble(p -> PathCounts.forProbability(promise, question.ruin() ? 1 - p : p, now.paths()))
                        .max()
                        .orElseThrow());
        String basis = (accuracy == null ? "" : "Auto: ") + "Simulation of " + Numbers.exact(sums.paths())
                + " paths; 99% confidence";
        return sums.means().stream()
                .map(p -> new Bounds(
                        PathCounts.wilson(p, sums.paths(), -1), p, PathCounts.wilson(p, sums.paths(), 1), basis))
                .toList();
    }

    /** A pilot needs millions of paths to see how small a small probability is, and so how many more it would need. */
    @Override
    public List<Bounds> survival(Question question, List<Bounds> rough) {
        for (Bounds survival : rough) {
            double low = Math.max(1 - survival.upper(), (1 - survival.value()) / 2);
            double high = 1 - survival.lower();
            if (accuracy != null && 1 - survival.value() > Accuracy.SMALLEST && high < 1) {
                runs.requireTime(
                        Math.min(PathCounts.forProbability(accuracy, low), PathCounts.forProbability(accuracy, high)),
                        PathRuns.effortOfPath(
                                source, horizons(question), question.fundings().size()));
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
        PathRuns.Tally tally = () -> (path, sums) -> {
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
        List<Double> means = runs.run(List.of(horizon), 1 + 2 * parties, 1, tally, (promise, now) -> {
                    double survival = Math.max(now.means().get(0), 1 / now.paths());
                    return IntStream.range(0, parties)
                            .mapToDouble(party -> {
                                double mean = now.means().get(1 + party) / survival;
                                double variance = now.means().get(1 + parties + party) / survival - mean * mean;
                                return variance <= 0
                                        ? 100 / survival
                                        : variance
                                                / survival
                                                * Math.pow(
                                                        PathCounts.Z / promise.ofAmount(mean, Math.sqrt(variance)), 2);
                            })
                            .max()
                            .orElseThrow();
                })
                .means();
        return Solver.givenSurvival(Vectors.array(means.subList(1, 1 + parties)), means.get(0));
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        if (accuracy != null && !cost.finiteVariance()) {
            throw new Overload("claims of finite variance", Double.POSITIVE_INFINITY);
        }
        Penalties penalties = new Penalties(fundings, cost);
        List<Double> means = runs.run(
                        List.of(cost.ending(ending(horizon))),
                        Penalties.SUMS * fundings.size(),
                        fundings.size(),
                        () -> penalties::add,
                        (promise, now) -> IntStream.range(0, fundings.size())
                                .mapToDouble(f -> PathCounts.forPenalty(
                                        promise,
                                        cost,
                                        now.means().subList(Penalties.SUMS * f, Penalties.SUMS * (f + 1)),
                                        now.paths()))
                                .max()
                                .orElseThrow())
                .means();
        return IntStream.range(0, fundings.size())
                .mapToObj(f -> means.get(Penalties.SUMS * f))
                .toList();
    }

    @Override
    public double[][] times(Funding funding, Horizon horizon) {
        if (!(source instanceof PeriodicPaths)) {
            return Solver.super.times(funding, horizon);
        }
        int rows = Ledger.periodsOfTimes(horizon) + 1;
        int columns = source.parties() == 1 ? 1 : rows;
        double[] reserves = Vectors.array(funding.reserves());
        PathRuns.Tally tally = () -> (path, sums) -> sums[
                path.firstRuin(0, reserves[0], 0) * columns + (columns == 1 ? 0 : path.firstRuin(1, reserves[1], 0))]++;
        List<Double> means = runs.run(
                        List.of(horizon),
                        rows * columns,
                        1,
                        tally,
                        (promise, now) -> now.means().stream()
                                .filter(p -> p > 0)
                                .mapToDouble(p -> PathCounts.forProbability(promise, p, now.paths()))
                                .max()
                                .orElseThrow())
                .means();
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
}
