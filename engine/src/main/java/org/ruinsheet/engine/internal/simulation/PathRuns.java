package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Follows paths in blocks on all cores, within the limit on work. */
final class PathRuns {
    private static final int BLOCK = 1 << 13;
    static final int PILOT = 4 * BLOCK;
    /** If the pilot takes more effort than this, smaller trials first look for a reason to refuse. */
    private static final double QUICK = 3e8;

    static final double EFFORT_PER_DRAW = 22;

    private final Paths source;
    private final Method.Simulation method;
    private final @Nullable Accuracy accuracy;

    /** Adds one path's numbers to running sums. One is made for each block of paths. */
    interface Tally extends Supplier<BiConsumer<Trajectory, double[]>> {}

    record Sums(List<Double> means, double paths) {
        static Sums of(double[] totals, double paths) {
            return new Sums(
                    Vectors.list(
                            Arrays.stream(totals).map(total -> total / paths).toArray()),
                    paths);
        }
    }

    /** Under Auto the method gives the pilot; otherwise {@code accuracy} is null. */
    PathRuns(Paths source, Method.Simulation method, @Nullable Accuracy accuracy) {
        this.source = source;
        this.method = method;
        this.accuracy = accuracy;
    }

    /**
     * The means of so many numbers of a path.
     *
     * @param judgements the fundings that each path is judged for
     * @param needed the paths that Auto needs, given the means so far
     */
    Sums run(List<Horizon> horizons, int size, int judgements, Tally tally, ToDoubleBiFunction<Accuracy, Sums> needed) {
        double each = effortOfPath(source, horizons, judgements);
        Work work = Work.start();
        work.admit();
        work.cells(Math.min(source.draws(horizons), Trajectory.MOST_NUMBERS));
        double[] totals = new double[size];
        if (accuracy != null && PILOT * each <= Work.MOST_EFFORT) {
            // A trial that has seen too few paths of one kind asks for just the next stage.
            for (int trial = (int) (QUICK / each); trial < PILOT; trial = (int) (PathCounts.GROWTH * trial)) {
                double[] sums = new double[size];
                work.spend(each * trial);
                block(0, trial, horizons, tally.get(), sums, work);
                double paths = needed.applyAsDouble(accuracy, Sums.of(sums, trial));
                requireTime(paths, each);
                if (paths != PathCounts.GROWTH * trial) {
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
                    : (long) Math.ceil(Math.min(wanted, Math.max(PathCounts.GROWTH * done, PILOT)) / BLOCK) * BLOCK;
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

    static double effortOfPath(Paths source, List<Horizon> horizons, double judgements) {
        double periods = horizons.stream()
                .mapToDouble(h -> h instanceof Horizon.Time time ? time.time() : 10)
                .max()
                .orElseThrow();
        double draws = source.draws(horizons);
        return EFFORT_PER_DRAW * draws
                + 2.0 * source.parties() * judgements * (source instanceof PeriodicPaths ? periods : draws)
                + 10;
    }

    void requireTime(double paths, double each) {
        double most = Work.MOST_EFFORT / each;
        if (paths <= most) {
            return;
        }
        if (accuracy != null) {
            throw new Overload(
                    Numbers.brief(paths, 2) + " paths, where time allows " + Numbers.brief(most, 2), paths / most);
        }
        throw new RuinException("method: " + method.paths() + " paths of this model would take too long; use "
                + (most < 1 ? "" : "paths=" + Numbers.exact(Numbers.firstDigit(most)) + " or fewer, or ")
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
