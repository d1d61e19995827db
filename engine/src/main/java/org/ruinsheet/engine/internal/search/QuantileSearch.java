package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solvers.simulation.Ray;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;

/**
 * Moves all reserves together on stored paths, by pattern search from several starts.
 *
 * <p>A reserve is measured by its level: minus the logarithm of the chance that more is demanded of it. Reserves that must move together,
 * as those of proportional parties do, then have equal levels, and an atom is a wide target. The search moves the levels' differences,
 * and one common level makes them meet the target or the total.
 */
final class QuantileSearch {
    /** Up to this many reserves, every set of them is tried. */
    private static final int ALL_SETS = 5;

    /** A level this far below the others holds nothing. */
    private static final double NOTHING = -50;

    /** Of the grid that looks for starts, over all reserves. */
    private static final int CELLS = 4000;

    /** The steps in level with which a choice is improved where it stands. */
    private static final double NEAR = 0.25;

    private static final double FINEST = 0.007;

    /** So many choices are improved with those steps. */
    private static final int CONTENDERS = 4;

    private final StoredPaths paths;
    private final Budget budget;
    private final int size;
    private final double[][] steps;
    private final double[][] tails;
    private final double[][] levels;

    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    private record Trial(double[] offsets, double[] reserves, double value) {}

    QuantileSearch(StoredPaths paths, Budget budget) {
        this.paths = paths;
        this.budget = budget;
        size = paths.size();
        steps = IntStream.range(0, size).mapToObj(paths::steps).toArray(double[][]::new);
        tails = IntStream.range(0, size).mapToObj(paths::tails).toArray(double[][]::new);
        levels = Arrays.stream(tails)
                .map(own -> IntStream.range(0, own.length)
                        .mapToDouble(rank -> rank == 0 ? Double.NEGATIVE_INFINITY : -Math.log(own[rank - 1]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * Reserves of low total that meet a target.
     *
     * @param rival from the best of the starts, another choice to improve
     */
    double[] cheapest(double target, UnaryOperator<double[]> rival) {
        return best(Trial::value, rival, offsets -> {
            budget.charge(4 * paths.work());
            double[] reserves = at(paths.leastScore(levels, offsets, target), offsets);
            return new Trial(offsets, reserves, Vectors.sum(reserves));
        });
    }

    /** Reserves of at most a total, with little ruin. */
    double[] safest(double total, UnaryOperator<double[]> rival) {
        return best(first -> total, rival, offsets -> {
            budget.charge(paths.work() + 1e4 * size);
            double[] reserves = within(total, offsets);
            return new Trial(offsets, reserves, paths.ruin(reserves));
        });
    }

    /** Reserves of at most a total, at equal levels. */
    double[] even(double total) {
        return within(total, new double[size]);
    }

    /** Through some reserves, keeping the differences of their levels. One that stands on an atom stays there while others can move. */
    Ray ray(double[] near, double[] point) {
        double[] falls = new double[size];
        double[] rises = new double[size];
        for (int k = 0; k < size; k++) {
            int rank = rank(k, near[k]);
            falls[k] = steps[k][rank] - steps[k][StoredPaths.rankAt(tails[k], 1.2 * tails[k][rank])];
            double rise = steps[k][StoredPaths.rankAt(tails[k], tails[k][rank] / 1.2)] - steps[k][rank];
            rises[k] = falls[k] + (point[k] > 0 || paths.needed() == 1 ? 1e-3 * rise : 0);
        }
        if (Vectors.sum(rises) == 0) {
            Arrays.fill(rises, 1);
        }
        return Ray.through(point, falls, rises);
    }

    private double[] best(
            ToDoubleFunction<Trial> total, UnaryOperator<double[]> rival, Function<double[], Trial> trial) {
        List<Trial> found = new ArrayList<>(fromStarts(starts(), trial));
        for (double before = Double.POSITIVE_INFINITY; least(found).value < before * (1 - 1e-3); ) {
            Trial best = least(found);
            before = best.value;
            double sum = total.applyAsDouble(best);
            found.addAll(fromStarts(
                    List.of(allocated(sum, k -> tails[k]), allocated(sum, k -> paths.ruinAlong(k, best.reserves))),
                    trial));
        }
        found.add(trial.apply(offsets(rival.apply(least(found).reserves))));
        List<Trial> left = found;
        for (double step = NEAR; step >= FINEST; step /= 2) {
            left = improved(contenders(left, step), trial, step, step);
        }
        return least(left).reserves;
    }

    private static Trial least(List<Trial> trials) {
        return Collections.min(trials, Comparator.comparingDouble(Trial::value));
    }

    /**
     * The best few that lie apart and may still win. A step in level changes a chance by about that share of itself, so one that is behind
     * after the wider steps may yet be beside a sharp optimum.
     */
    private List<Trial> contenders(List<Trial> trials, double step) {
        double reach = least(trials).value * (1 + step);
        List<Trial> kept = new ArrayList<>();
        for (Trial next :
                trials.stream().sorted(Comparator.comparingDouble(Trial::value)).toList()) {
            if (kept.size() < CONTENDERS
                    && next.value <= reach
                    && kept.stream().allMatch(better -> apart(better, next) > step)) {
                kept.add(next);
            }
        }
        return kept;
    }

    /** The largest difference in a reserve's level. */
    private double apart(Trial one, Trial other) {
        double[] own = offsets(one.reserves);
        double[] others = offsets(other.reserves);
        return IntStream.range(0, size)
                .mapToDouble(k -> Math.abs(Math.max(0, own[k]) - Math.max(0, others[k])))
                .max()
                .orElseThrow();
    }

    /** Those with which a level of zero buys some reserves. */
    private double[] offsets(double[] reserves) {
        return IntStream.range(0, size)
                .mapToDouble(k -> Math.max(NOTHING, levels[k][rank(k, reserves[k])]))
                .toArray();
    }

    private List<Trial> fromStarts(List<double[]> starts, Function<double[], Trial> trial) {
        return improved(Parallel.map(starts.size(), k -> trial.apply(starts.get(k))), trial, 4, 2 * NEAR);
    }

    private List<Trial> improved(List<Trial> from, Function<double[], Trial> trial, double widest, double finest) {
        return Parallel.map(from.size(), k -> improved(from.get(k), trial, widest, finest));
    }

    /** The split of a total that is best if survival or ruin is a product of one term for each reserve, whatever dips that has. */
    private double[] allocated(double total, IntFunction<double[]> ruinByStep) {
        double free = total - Arrays.stream(steps).mapToDouble(own -> own[0]).sum();
        if (!(free > 0)) {
            return new double[size];
        }
        int count = CELLS / size;
        long[][] cells = new long[size][];
        Arrays.fill(cells, LongStream.rangeClosed(0, count).toArray());
        AllocationGrid grid = new AllocationGrid(
                paths.needed() == size ? JointRuin.ALL : JointRuin.ANY,
                IntStream.range(0, size)
                        .mapToObj(k -> {
                            double[] ruin = ruinByStep.apply(k);
                            return Arrays.stream(cells[k])
                                    .mapToDouble(cell -> ruin[rank(k, steps[k][0] + free * (double) cell / count)])
                                    .toArray();
                        })
                        .toArray(double[][]::new),
                free / count,
                cells,
                budget);
        long[] best = grid.best(count);
        return offsets(IntStream.range(0, size)
                .mapToDouble(k -> steps[k][0] + grid.amount(best[k]))
                .toArray());
    }

    private int rank(int reserve, double amount) {
        return new Choices.Steps(steps[reserve]).place(amount);
    }

    /** Equal levels, and lower ones for the reserves that cost more. Where some parties may fail, each set of them is given nothing, or among many each run. */
    private List<double[]> starts() {
        double[] costs = IntStream.range(0, size)
                .mapToDouble(k -> steps[k][StoredPaths.rankAt(tails[k], tails[k][0] / 10)] - steps[k][0])
                .toArray();
        double most = Arrays.stream(costs).max().orElseThrow();
        List<double[]> starts = new ArrayList<>(List.of(
                new double[size],
                Arrays.stream(costs)
                        .map(cost -> cost > 0 ? Math.log(most / cost) : 0)
                        .toArray()));
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> costs[k]))
                .mapToInt(k -> k)
                .toArray();
        IntStream sets = size <= ALL_SETS
                ? IntStream.range(1, Parties.everyone(size)).filter(set -> Integer.bitCount(set) < paths.needed())
                : IntStream.range(0, size)
                        .map(first -> IntStream.range(1, paths.needed())
                                .map(k -> 1 << order[(first + k) % size])
                                .sum())
                        .filter(set -> set != 0);
        sets.forEach(set -> starts.add(IntStream.range(0, size)
                .mapToDouble(k -> (set >> k & 1) * NOTHING)
                .toArray()));
        return starts;
    }

    private Trial improved(Trial start, Function<double[], Trial> trial, double widest, double finest) {
        Trial best = start;
        for (double step = widest; step >= finest; ) {
            double before = best.value;
            for (int set : moves(best.offsets)) {
                double[] offsets = best.offsets.clone();
                for (int k = 0; k < size; k++) {
                    offsets[k] += (set >> k & 1) * step;
                }
                Trial next = trial.apply(offsets);
                best = next.value < best.value ? next : best;
            }
            step /= best.value < before * (1 - 1e-3) ? 1 : 2;
        }
        return best;
    }

    /** The sets of reserves to raise against the rest: among many, each one or each group of equal offsets, and all the others. */
    private int[] moves(double[] offsets) {
        int all = Parties.everyone(size);
        IntStream sets = size <= ALL_SETS
                ? IntStream.range(1, all)
                : IntStream.range(0, size)
                        .flatMap(k -> IntStream.of(
                                1 << k,
                                IntStream.range(0, size)
                                        .map(j -> offsets[j] == offsets[k] ? 1 << j : 0)
                                        .sum()))
                        .flatMap(set -> IntStream.of(set, all & ~set));
        return sets.filter(set -> set != 0 && set != all).distinct().toArray();
    }

    private double[] within(double total, double[] offsets) {
        return at(
                Math.nextDown(Monotone.first(
                        -1e3, 1e3, level -> !Decimals.atMost(Vectors.sum(at(level, offsets)), total))),
                offsets);
    }

    private double[] at(double level, double[] offsets) {
        double[] reserves = new double[size];
        for (int k = 0; k < size; k++) {
            int low = 0;
            for (int high = levels[k].length; high - low > 1; ) {
                int middle = (low + high) >>> 1;
                boolean bought = levels[k][middle] - offsets[k] <= level;
                low = bought ? middle : low;
                high = bought ? high : middle;
            }
            reserves[k] = steps[k][low];
        }
        return reserves;
    }
}
