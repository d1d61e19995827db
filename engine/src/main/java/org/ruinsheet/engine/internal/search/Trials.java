package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is known of an objective of one amount: its values at the amounts that were tried, and bounds on the parts between them. */
final class Trials {
    private final NavigableMap<Double, Reading> values = new TreeMap<>();

    /** By the low end of each part. */
    private final NavigableMap<Double, Double> bounds = new TreeMap<>();

    private final double finest;
    private final ToDoubleFunction<Part> hidden;

    /** The range between two amounts. */
    record Part(double low, double high) {
        double width() {
            return high - low;
        }
    }

    /**
     * @param finest a part this narrow holds no choice but its ends
     * @param hidden by how much the jumps between two amounts may move the objective
     */
    Trials(double finest, ToDoubleFunction<Part> hidden) {
        this.finest = finest;
        this.hidden = hidden;
        bounds.put(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** A part that this cuts keeps its bound on both sides. */
    void add(double amount, Reading value) {
        values.put(amount, value);
        bounds.put(amount, bounds.floorEntry(amount).getValue());
    }

    void add(Part part, Reading bound) {
        bounds.merge(part.low, bound.lower(), Math::max);
    }

    NavigableSet<Double> amounts() {
        return values.navigableKeySet();
    }

    Reading at(double amount) {
        return Objects.requireNonNull(values.get(amount));
    }

    /** A value that some choice is known to reach. */
    double least() {
        return values.values().stream().mapToDouble(Reading::upper).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The most that ties with it. */
    double tie() {
        return least() + Math.min(1e-9, 1e-6 * Math.abs(least()) + 1e-13);
    }

    /** The first of the amounts that tie for it. */
    double best() {
        double tie = tie();
        return amounts().stream()
                .filter(amount -> at(amount).upper() <= tie)
                .findFirst()
                .orElseThrow();
    }

    Stream<Part> parts(NavigableSet<Double> amounts) {
        List<Double> ends = List.copyOf(amounts);
        return IntStream.range(1, ends.size())
                .mapToObj(i -> new Part(ends.get(i - 1), ends.get(i)))
                .filter(part -> part.width() > finest);
    }

    double bound(Part part) {
        return bounds.floorEntry(part.low).getValue();
    }

    /** A convex function stays above the lines through a part's neighbours. Its jumps may take it lower. */
    double convexBound(Part part) {
        double low = at(part.low).lower();
        double high = at(part.high).lower();
        double fall = at(part.low).value() - at(part.high).value();
        double left = foreseenFall(part.low, part.high);
        double right = foreseenFall(part.high, part.low);
        double least = left > Math.max(0, fall) && right > Math.max(0, -fall) && Double.isFinite(left + right)
                ? low - left * (low - high + right) / (left + right)
                : Math.max(beyond(low, left, fall), beyond(high, right, -fall));
        double ends = Math.min(low, high);
        return Double.isInfinite(ends) ? ends : Math.min(ends, least) - 2 * hidden.applyAsDouble(part);
    }

    /** Where one line ends. If the objective fell further than that foresaw, it may have dipped by as much again. */
    private static double beyond(double start, double foreseen, double fall) {
        return Double.isFinite(start) ? start - Math.max(foreseen, 2 * fall - foreseen) : Double.NEGATIVE_INFINITY;
    }

    /** Of the line from the neighbour beyond a part's near end, up to its far one; infinite at a jump, or at the end of the range. */
    private double foreseenFall(double near, double far) {
        Double neighbour = near < far ? values.lowerKey(near) : values.higherKey(near);
        if (neighbour == null || Math.abs(near - neighbour) <= finest || Double.isInfinite(at(near).value())) {
            return Double.POSITIVE_INFINITY;
        }
        double jumps = hidden.applyAsDouble(new Part(Math.min(neighbour, near), Math.max(neighbour, near)));
        return (at(neighbour).upper() - at(near).lower() + 2 * jumps) * (far - near) / (near - neighbour);
    }
}
