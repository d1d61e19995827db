package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.lundberg.LateRuin;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.internal.numerics.Selection;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/**
 * What the paths that may be ruined demand of the reserves, with their chances. On these, ruin at any reserves is a count.
 *
 * <p>Each amount is kept as its rank among the different amounts that are demanded of its reserve.
 */
public final class StoredPaths {
    /** Enough to place the best reserves so that their total is out by far less than 1%. */
    static final int ENOUGH = 30_000;

    static final long PILOT = 256L * Replicates.COUNT;

    private static final double MOST_DRAWING = 6e8;

    private final int size;
    private final int needed;
    private final double[][] steps;
    private final int[] ranks;
    private final int[] ends;
    private final double[] chances;
    private final StoredPaths pilot;

    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    private record Path(double[] rows, double weight) {}

    private StoredPaths(
            Demands demands, List<Path> paths, double[] floors, double weight, @Nullable StoredPaths pilot) {
        this.pilot = pilot == null ? this : pilot;
        size = demands.size();
        needed = demands.needed();
        chances = paths.stream().mapToDouble(path -> path.weight / weight).toArray();
        ends = paths.stream().mapToInt(path -> path.rows.length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        double[] amounts =
                paths.stream().flatMapToDouble(path -> Arrays.stream(path.rows)).toArray();
        steps = new double[size][];
        ranks = new int[amounts.length];
        Parallel.forEach(size, 200.0 * amounts.length, k -> {
            double[] sorted = DoubleStream.concat(
                            DoubleStream.of(floors[k]),
                            IntStream.range(0, amounts.length / size)
                                    .mapToDouble(row -> amounts[row * size + k])
                                    .filter(amount -> amount > floors[k]))
                    .sorted()
                    .toArray();
            steps[k] = IntStream.range(0, sorted.length)
                    .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                    .mapToDouble(i -> sorted[i])
                    .toArray();
            for (int at = k; at < amounts.length; at += size) {
                ranks[at] = Math.max(0, Arrays.binarySearch(steps[k], amounts[at]));
            }
        });
    }

    /** All paths, with those that demand the same as one. Gives up unless the losses take a few values only. */
    public static StoredPaths enumerated(SurplusProcess process, Horizon horizon, Demands demands, Budget budget) {
        Paths source = new EnumeratedPaths(List.of(process), List.of(horizon));
        Replicates replicates = new Replicates(source, 0, 3 * demands.work(source.checks()), budget);
        double[] floors = new double[demands.size()];
        Map<List<Double>, Double> merged = new LinkedHashMap<>();
        follow(replicates, source.count().orElseThrow(), demands, floors, budget)
                .forEach(path -> merged.merge(Vectors.list(path.rows), path.weight, Double::sum));
        return new StoredPaths(
                demands,
                merged.entrySet().stream()
                        .map(each -> new Path(Vectors.array(each.getKey()), each.getValue()))
                        .toList(),
                floors,
                1,
                null);
    }

    /**
     * Random paths, other than those by which Auto will judge the result.
     *
     * @param ruin from a first few paths, about the most ruin that is of interest
     */
    public static StoredPaths simulated(
            SurplusProcess process,
            Horizon horizon,
            Demands demands,
            ToDoubleFunction<StoredPaths> ruin,
            Budget budget) {
        Replicates replicates = replicates(process, horizon, demands, budget);
        double[] zeros = new double[demands.size()];
        List<Path> paths = follow(replicates, PILOT, demands, zeros, budget);
        StoredPaths first = new StoredPaths(demands, paths, zeros, replicates.weight(), null);
        double chance = ruin.applyAsDouble(first);
        double[] floors = first.floors(chance);
        paths.removeIf(path -> demands.needed() == 1 && !mayRuin(path.rows, floors, 1));
        // The grade allows 3% of a ruin, but only 1e-3 in a likely one.
        double enough = ENOUGH * Math.max(1, Math.min(0.5, chance) * 0.03 / 1e-3);
        paths.addAll(follow(replicates, toFollow(replicates, enough, paths.size()), demands, floors, budget));
        return new StoredPaths(demands, paths, floors, replicates.weight(), first);
    }

    static Replicates replicates(SurplusProcess process, Horizon horizon, Demands demands, Budget budget) {
        Horizon end = LateRuin.ending(process, horizon, Accuracy.SMALLEST, budget);
        Paths source = Paths.of(process, List.of(end), Stopping.of(Method.AUTO), budget);
        return new Replicates(source, -Run.AUTO_SEED, demands.work(source.checks()), budget);
    }

    /** The paths in all that leave enough to store, where so many of the pilot's were kept. */
    static long toFollow(Replicates replicates, double enough, int kept) {
        return Math.max(PILOT, (long) Math.min(MOST_DRAWING / replicates.workPerPath(), PILOT * enough / (kept + 1)));
    }

    /** Of a pilot, the demands that all reserves with about this ruin meet. Where one failure is ruin, each must be enough by itself. */
    public double[] floors(double ruin) {
        return IntStream.range(0, size)
                .mapToDouble(k -> needed > 1 ? 0 : steps[k][rankAt(tails(k), 2 * ruin + 20.0 / PILOT)])
                .toArray();
    }

    private static List<Path> follow(
            Replicates replicates, long total, Demands demands, double[] floors, Budget budget) {
        List<List<Path>> kept = Stream.<List<Path>>generate(ArrayList::new)
                .limit(Replicates.COUNT)
                .toList();
        replicates.extend(total, replicate -> {
            double[] scratch = new double[floors.length];
            DoubleStream.Builder[] rows = {DoubleStream.builder()};
            int[] held = new int[2];
            return path -> {
                demands.read(path, scratch, row -> {
                    if (mayRuin(row, floors, demands.needed())) {
                        Arrays.stream(row)
                                .map(amount -> Math.max(0, path.typed(amount)))
                                .forEach(rows[0]);
                        held[1] += row.length;
                    }
                });
                if (held[1] > held[0]) {
                    kept.get(replicate).add(new Path(rows[0].build().toArray(), path.weight()));
                    rows[0] = DoubleStream.builder();
                    held[0] = held[1];
                    budget.requireCells((double) Replicates.COUNT * held[0]);
                }
            };
        });
        return kept.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    }

    private static boolean mayRuin(double[] row, double[] floors, int needed) {
        int beyond = 0;
        for (int k = 0; k < floors.length; k++) {
            beyond += row[k] > floors[k] ? 1 : 0;
        }
        return beyond >= needed;
    }

    /** The first few of random paths, on which ruin is quicker to count; of all paths, these themselves. */
    public StoredPaths pilot() {
        return pilot;
    }

    /** The number of reserves. */
    public int size() {
        return size;
    }

    /** How many of them must fail. */
    public int needed() {
        return needed;
    }

    /** The work of one count. */
    public double work() {
        return 100 + 1.5 * ranks.length + 3.0 * chances.length;
    }

    /** The amounts at which ruin falls as a reserve rises, after the least that is of interest. */
    public double[] steps(int reserve) {
        return steps[reserve].clone();
    }

    /** For each of those, the chance that more is demanded of the reserve. */
    public double[] tails(int reserve) {
        double[] tails = new double[steps[reserve].length];
        for (int path = 0, at = reserve; path < ends.length; path++) {
            int most = 0;
            for (; at < ends[path]; at += size) {
                most = Math.max(most, ranks[at]);
            }
            if (most > 0) {
                tails[most - 1] += chances[path];
            }
        }
        for (int rank = tails.length - 2; rank >= 0; rank--) {
            tails[rank] += tails[rank + 1];
        }
        return tails;
    }

    /** The first of some tails that is at most a chance. */
    public static int rankAt(double[] tails, double chance) {
        return (int) Monotone.first(-1, tails.length - 1, rank -> rank >= 0 && tails[(int) rank] <= chance);
    }

    public double ruin(double[] reserves) {
        return Vectors.sum(byReserve(reserves, size));
    }

    /** The least last reserve with which ruin is at most a target, given the others; infinite if there is none. */
    public double leastLast(double[] others, double target) {
        double[] demanded = byReserve(others, size - 1);
        double ruin = 0;
        for (int rank = demanded.length - 1; rank > 0; rank--) {
            ruin += demanded[rank];
            if (ruin > target * (1 + 1e-12)) {
                return rank == demanded.length - 1 ? Double.POSITIVE_INFINITY : steps[size - 1][rank];
            }
        }
        return steps[size - 1][0];
    }

    /** The ruin at each step of one reserve, with the others as they are. */
    public double[] ruinAlong(int reserve, double[] reserves) {
        double[] demanded = byReserve(reserves, reserve);
        for (int rank = demanded.length - 2; rank > 0; rank--) {
            demanded[rank] += demanded[rank + 1];
        }
        return Arrays.copyOfRange(demanded, 1, demanded.length);
    }

    /**
     * Given the other reserves, the chance that a path demands each step of one, and then that it is ruined anyway.
     *
     * @param free that one; for none, their number
     */
    private double[] byReserve(double[] reserves, int free) {
        double[] demanded = new double[free < size ? steps[free].length + 1 : 1];
        int[] held = new int[size];
        for (int k = 0; k < size; k++) {
            int found =
                    k == free ? Integer.MAX_VALUE : Arrays.binarySearch(steps[k], reserves[k] * (1 + Decimals.SLACK));
            held[k] = found >= 0 ? found : -found - 2;
        }
        for (int path = 0, at = 0; path < ends.length; path++) {
            int most = -1;
            for (; at < ends[path]; at += size) {
                int failed = 0;
                for (int k = 0; k < size; k++) {
                    failed += ranks[at + k] > held[k] ? 1 : 0;
                }
                most = Math.max(
                        most,
                        failed >= needed
                                ? demanded.length - 1
                                : failed == needed - 1 && free < size ? ranks[at + free] : -1);
            }
            demanded[Math.max(0, most)] += most < 0 ? 0 : chances[path];
        }
        // Below its least step, a reserve fails on paths that were not stored.
        demanded[demanded.length - 1] += Arrays.stream(held).anyMatch(rank -> rank < 0) ? 1 : 0;
        return demanded;
    }

    /**
     * The least score at which ruin is at most a target, where a score buys each reserve's steps that are priced no higher.
     *
     * @param prices by reserve and step
     */
    public double leastScore(double[][] prices, double[] discounts, double target) {
        double[] scores = new double[ends.length];
        double[] row = new double[size];
        for (int path = 0, at = 0; path < ends.length; path++) {
            scores[path] = Double.NEGATIVE_INFINITY;
            for (; at < ends[path]; at += size) {
                for (int k = 0; k < size; k++) {
                    row[k] = prices[k][ranks[at + k]] - discounts[k];
                }
                scores[path] = Math.max(scores[path], Selection.largest(row, needed));
            }
        }
        return Selection.exceeded(scores, chances.clone(), target * (1 + 1e-12), Double.NEGATIVE_INFINITY);
    }
}
