package org.ruinsheet.engine.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimises a function of one amount that is smooth but for kinks and known jumps. It looks at a grid and the jumps, then
 * zooms in on the best few. Points are evaluated together, so that they share a lattice and its error.
 */
public final class LineSearch {
    private static final int GRID = 24;
    public static final int MOST_JUMPS = 150;
    private static final int MOST_BASINS = 4;
    private static final int ZOOM = 3;

    /** How far the rough version of a function may be out, as a share of the value. */
    private static final double SLACK = 0.02;

    /** Values this close are a tie, which the smaller amount wins. */
    private static final double TIE = 1e-9;

    private LineSearch() {}

    /** An amount and the function's value there. */
    public record Point(double amount, double value) {}

    /** An amount at which the function may jump, and by how much at most. */
    public record Break(double amount, double size) {}

    /**
     * The least amount from zero to {@code most} at which {@code exact} is least.
     *
     * @param rough a cheap version of the function
     * @param bounded whether the sizes of the breaks bound the jumps, as they do those of a probability
     */
    public static Point minimum(
            UnaryOperator<List<Double>> rough,
            UnaryOperator<List<Double>> exact,
            double most,
            List<Break> breaks,
            boolean bounded) {
        TreeSet<Double> even = new TreeSet<>();
        IntStream.rangeClosed(0, GRID).forEach(k -> even.add(k == GRID ? most : most * k / GRID));
        TreeSet<Double> all = new TreeSet<>(even);
        breaks.stream()
                .filter(each -> each.amount >= 0 && each.amount <= most)
                .sorted(Comparator.comparingDouble(Break::size).reversed())
                .limit(MOST_JUMPS)
                .forEach(each -> all.add(each.amount));
        Set<Double> grid = bounded && all.size() > 3 * GRID ? promising(evaluated(rough, even), breaks, all) : all;
        List<Point> seen = evaluated(rough, grid);
        double least = best(seen).value;
        List<List<Point>> basins = IntStream.range(0, seen.size())
                .filter(i -> (i == 0 || seen.get(i).value < seen.get(i - 1).value - TIE)
                        && (i == seen.size() - 1 || seen.get(i).value <= seen.get(i + 1).value + TIE))
                .filter(i -> mayBeLeast(seen.get(i).value, least))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> seen.get(i).value))
                .limit(MOST_BASINS)
                .map(i -> around(seen, i))
                .toList();
        TreeSet<Double> next = new TreeSet<>();
        (basins.isEmpty() ? List.of(around(seen, seen.indexOf(best(seen)))) : basins)
                .forEach(basin -> next.addAll(divided(basin)));
        List<Point> points = evaluated(exact, next);
        for (int round = 0; ; round++) {
            Point best = best(points);
            List<Point> basin = around(points, points.indexOf(best));
            double width = basin.get(basin.size() - 1).amount - basin.get(0).amount;
            // Beside a jump one neighbour stays high, so only the lower neighbour says what is left to gain.
            double rise = basin.stream()
                    .filter(point -> !point.equals(best))
                    .mapToDouble(point -> point.value - best.value)
                    .min()
                    .orElse(0);
            boolean narrow = width <= 1e-3 * Math.max(Math.abs(best.amount), 0.05 * most);
            if ((narrow && rise <= 1e-4 * Math.abs(best.value))
                    || round == 8
                    || (round > 0 && isJump(best, grid, breaks))) {
                return best;
            }
            points = evaluated(exact, divided(basin));
        }
    }

    /** The amounts from the first step of the grid that may hold the minimum to the last. Each jump tried may take a pass of its own. */
    private static Set<Double> promising(List<Point> grid, List<Break> breaks, NavigableSet<Double> amounts) {
        double least = best(grid).value;
        int[] steps = IntStream.range(1, grid.size())
                .filter(i -> mayBeLeast(lowest(grid.get(i - 1), grid.get(i), breaks), least))
                .toArray();
        return amounts.subSet(grid.get(steps[0] - 1).amount, true, grid.get(steps[steps.length - 1]).amount, true);
    }

    /** Both are rough values. */
    private static boolean mayBeLeast(double value, double least) {
        return value <= least + SLACK * Math.abs(least) + TIE;
    }

    /** Between two points the function is taken to dip by all its jumps, and by as much as it moves over the step. */
    private static double lowest(Point left, Point right, List<Break> breaks) {
        double jumps = breaks.stream()
                .filter(each -> each.amount >= left.amount && each.amount <= right.amount)
                .mapToDouble(Break::size)
                .sum();
        return Math.min(left.value, right.value) - Math.abs(left.value - right.value) - jumps;
    }

    /** A jump that is still best after two zooms is the minimum. */
    private static boolean isJump(Point best, Set<Double> grid, List<Break> breaks) {
        return grid.contains(best.amount)
                && breaks.stream().anyMatch(each -> each.amount == best.amount && each.size > 1e-3);
    }

    private static List<Point> evaluated(UnaryOperator<List<Double>> function, Set<Double> amounts) {
        List<Double> list = List.copyOf(amounts);
        List<Double> values = function.apply(list);
        return IntStream.range(0, list.size())
                .mapToObj(i -> new Point(list.get(i), values.get(i)))
                .toList();
    }

    /** The first of the points that tie for the least value. */
    static Point best(List<Point> points) {
        double least = points.stream().mapToDouble(Point::value).min().orElseThrow();
        return points.stream()
                .filter(point -> point.value <= least + Math.min(TIE, 1e-6 * Math.abs(least) + 1e-13))
                .findFirst()
                .orElseThrow();
    }

    private static List<Point> around(List<Point> points, int index) {
        return points.subList(Math.max(0, index - 1), Math.min(points.size(), index + 2));
    }

    private static Set<Double> divided(List<Point> basin) {
        TreeSet<Double> amounts = new TreeSet<>();
        for (int i = 0; i < basin.size(); i++) {
            double amount = basin.get(i).amount;
            amounts.add(amount);
            for (int k = 1; k < ZOOM && i + 1 < basin.size(); k++) {
                amounts.add(amount + (basin.get(i + 1).amount - amount) * k / ZOOM);
            }
        }
        return amounts;
    }
}
