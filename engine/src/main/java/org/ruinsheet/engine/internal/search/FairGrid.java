package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.search.FairPoints.Point;

/**
 * Adds amounts wherever a fair one may hide between two. Unfairness jumps where a party's funds pass an atom, such as a total loss to the
 * layer, so it may cross zero and come back.
 *
 * @param scale at an amount, what the distances there are measured against
 */
record FairGrid(Appraiser appraiser, DoubleUnaryOperator scale) {
    /** Shares of the scale. No wider part is left, and no finer one is cut. */
    private static final double WIDEST = 0.5;

    private static final double FINEST = 1e-3;

    /** Both sides of this many of the known jumps are tried. */
    private static final int MOST_JUMPS = 8;

    /** Some amounts and those that may be needed between them, in rising order. */
    List<Point> filled(DoubleStream amounts, List<KnownJumps.Jump> jumps) {
        List<Point> points = halved(with(List.of(), amounts));
        List<KnownJumps.Jump> large = jumps.stream()
                .filter(jump -> mayTip(jump, points, appraiser.funding()))
                .toList();
        return large.isEmpty()
                ? points
                : halved(with(
                        points,
                        new KnownJumps(large, points.get(points.size() - 1).amount(), MOST_JUMPS).sides()));
    }

    /** Whether a jump is large enough to take unfairness across zero. */
    private static boolean mayTip(KnownJumps.Jump jump, List<Point> points, Funding funding) {
        return IntStream.range(1, points.size()).anyMatch(i -> {
            Point low = points.get(i - 1);
            Point high = points.get(i);
            return jump.amount() > low.amount() - 1e-6 * high.amount()
                    && jump.amount() <= high.amount()
                    && Math.abs(low.unfairness() + slope(low, high) * (jump.amount() - low.amount()))
                            < low.appraisal().profitMoved(jump.size(), funding)
                                    + high.appraisal().profitMoved(jump.size(), funding);
        });
    }

    private List<Point> halved(List<Point> points) {
        List<Point> more = with(
                points,
                IntStream.range(1, points.size())
                        .filter(i -> mayHide(points, i))
                        .mapToDouble(
                                i -> (points.get(i - 1).amount() + points.get(i).amount()) / 2));
        return more.size() > points.size() ? halved(more) : more;
    }

    private List<Point> with(List<Point> known, DoubleStream amounts) {
        NavigableMap<Double, Point> all = new TreeMap<>();
        Stream.concat(known.stream(), appraiser.points(amounts.boxed().toList(), Appraiser.LOOSEST).stream())
                .forEach(point -> all.putIfAbsent(point.amount(), point));
        return List.copyOf(all.values());
    }

    /** Whether the part before a point departs from a line through its neighbours by enough to matter, and such a line nears zero in it. */
    private boolean mayHide(List<Point> points, int end) {
        Point low = points.get(end - 1);
        Point high = points.get(end);
        double width = high.amount() - low.amount();
        double share = width / scale.applyAsDouble(high.amount());
        double rise = high.unfairness() - low.unfairness();
        double left = end > 1 ? foreseen(points.get(end - 2), low, width, rise) : rise;
        double right = end + 1 < points.size() ? foreseen(high, points.get(end + 1), width, rise) : rise;
        double matters = Math.min(Math.abs(low.unfairness()), Math.abs(high.unfairness())) / 4
                + 2 * (low.appraisal().unfairnessError() + high.appraisal().unfairnessError());
        return share > WIDEST
                || (share > FINEST
                        && Math.max(Math.abs(left - rise), Math.abs(right - rise)) > matters
                        && Math.max(-left / low.unfairness(), right / high.unfairness()) > 0.5);
    }

    /** The rise over a width, by the line through two points. Those on either side of a known jump foresee nothing but the rise itself. */
    private static double foreseen(Point low, Point high, double width, double rise) {
        return high.amount() - low.amount() > 1e-6 * high.amount() ? width * slope(low, high) : rise;
    }

    private static double slope(Point low, Point high) {
        return (high.unfairness() - low.unfairness()) / (high.amount() - low.amount());
    }
}
