package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Budget;

/**
 * Minimises over one amount that may take any value in a range. Branch and bound drops what it can, and tries every jump that may win.
 * A bound closes in on a smooth minimum only slowly, so the dips that are left are then refined on points that are solved together,
 * and so share a lattice and its error.
 */
final class LineSearch {
    /** With more jumps than this, the objective is a fine staircase, and only its largest steps are told apart. */
    static final int MOST_JUMPS = 150;

    /** A best choice at a jump of this size needs no closer look. */
    static final double LARGE_JUMP = 1e-3;

    private static final int LARGEST_STEPS = 8;
    private static final double PROVING = 4e8;
    private static final int MOST_DIPS = 4;

    /** The zooms end once a dip's range is this many times narrower than at first. */
    private static final double MOST_ZOOM = 2e4;

    /** Values this close are a tie, which the smaller amount wins. */
    private static final double TIE = 1e-9;

    private final Line line;
    private final double from;
    private final double to;
    private final boolean staircase;
    private final int zoom;
    private final NavigableMap<Double, Double> jumps = new TreeMap<>();
    private final NavigableMap<Double, Double> seen = new TreeMap<>();

    /** An objective of one amount. */
    interface Line {
        /**
         * As a {@link BranchAndBound.Relaxation}; minus infinity where it has no bound.
         *
         * @param least infinite for values in full
         * @param slack by how much an amount may be misread
         */
        double[] of(List<Box> boxes, double least, double slack);

        /** The error that the grade allows in a value. */
        double allowed(double value);

        /** Whether a value costs less the further it is from the least, and any value costs little beside a least of 0. */
        default boolean focuses() {
            return false;
        }

        /** Whether each amount takes a solve of its own, so that few should be asked for, and none in vain. */
        default boolean solvesApart() {
            return false;
        }

        /** The amount to 0.1% of which a choice is wanted. */
        default double size(double amount, double value, double most) {
            return Math.max(amount, 0.05 * most);
        }
    }

    /** @param known the sizes of the jumps that matter, by amount */
    LineSearch(Line line, double from, double to, Map<Double, Double> known) {
        this.line = line;
        this.from = from;
        this.to = to;
        zoom = line.solvesApart() ? 2 : 3;
        List<Map.Entry<Double, Double>> inside = known.entrySet().stream()
                .filter(jump -> jump.getKey() > from && jump.getKey() < to)
                .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
                .toList();
        staircase = inside.size() > MOST_JUMPS && inside.get(MOST_JUMPS).getValue() > 1e-4;
        inside.stream()
                .limit(staircase ? LARGEST_STEPS : MOST_JUMPS)
                .forEach(jump -> jumps.put(jump.getKey(), jump.getValue()));
    }

    /**
     * @param batch how many ranges are best bounded together
     * @param bounded whether the line has bounds
     */
    Optimum minimum(int batch, boolean bounded, Budget budget) {
        BranchAndBound search = new BranchAndBound(
                List.of(new Choices.Any(jumps, 1e-7 * to)),
                this::noted,
                value -> line.allowed(value) / 4,
                batch,
                budget);
        Optimum first = search.minimum(
                new Box(new double[] {from}, new double[] {to}), List.of(new double[] {to}), bounded ? PROVING : 0);
        if (Double.isInfinite(first.value())) {
            return first;
        }
        TreeSet<Double> amounts = new TreeSet<>();
        Stream.concat(Stream.of(first.point()[0]), dips().filter(search::leftOpen))
                .distinct()
                .limit(MOST_DIPS)
                .forEach(dip -> amounts.addAll(divided(basin(dip))));
        double least = first.value();
        for (int round = 0; ; round++) {
            NavigableMap<Double, Double> values =
                    values(amounts, line.solvesApart() ? least : Double.POSITIVE_INFINITY);
            double best = best(values);
            least = Collections.min(values.values());
            NavigableMap<Double, Double> around = around(values, best);
            // Beside a jump one neighbour stays high, so only the lower neighbour says what is left to gain.
            double rise = around.entrySet().stream()
                            .filter(each -> each.getKey() != best)
                            .mapToDouble(Map.Entry::getValue)
                            .min()
                            .orElse(least)
                    - least;
            boolean narrow = around.lastKey() - around.firstKey() <= 1e-3 * line.size(best, least, to);
            // A costly search ends once the value is known, however flat that leaves the choice.
            boolean settled =
                    !staircase && budget.spent() > budget.spare() && mostGain(around, best) <= line.allowed(least) / 2;
            if (settled
                    || (narrow && (staircase || rise <= line.allowed(least) / 4))
                    || Math.pow(zoom, round + 1) > MOST_ZOOM
                    || (round > 0 && jumps.getOrDefault(best, 0.0) > LARGE_JUMP)) {
                return new Optimum(new double[] {best}, least, Math.min(least, first.bound()));
            }
            amounts.clear();
            amounts.addAll(divided(List.copyOf(around.keySet())));
        }
    }

    /** On a staircase, ranges are read only as finely as they are wide: with the slack against a choice, and for a bound. */
    private double[] noted(List<Box> boxes, double least) {
        double slack = staircase
                ? boxes.stream()
                                .mapToDouble(box -> box.high()[0] - box.low()[0])
                                .filter(width -> width > 0)
                                .average()
                                .orElse(1e-3 * to)
                        / 8
                : 0;
        List<Box> read = boxes.stream()
                .map(box -> {
                    double by = box.isPoint() ? -slack : slack;
                    return new Box(new double[] {within(box.low()[0] - by)}, new double[] {within(box.high()[0] + by)});
                })
                .toList();
        // Until a best value is known, a rough look says which values are near it, and so need their accuracy.
        double near = line.focuses() && Double.isInfinite(least)
                ? Arrays.stream(line.of(
                                IntStream.range(0, read.size())
                                        .filter(i -> boxes.get(i).isPoint())
                                        .mapToObj(read::get)
                                        .toList(),
                                0,
                                slack))
                        .min()
                        .orElse(least)
                : least;
        double[] values = line.of(read, near, slack);
        IntStream.range(0, values.length)
                .filter(i -> boxes.get(i).isPoint())
                .forEach(i -> seen.put(boxes.get(i).low()[0], values[i]));
        return values;
    }

    private double within(double amount) {
        return Math.max(from, Math.min(to, amount));
    }

    /** The local minima among the choices that were tried, lowest first. */
    private Stream<Double> dips() {
        return seen.entrySet().stream()
                .filter(each -> Double.isFinite(each.getValue()) && best(around(seen, each.getKey())) == each.getKey())
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** A dip, between the nearest choices that are higher by more than the errors of their solves. */
    private List<Double> basin(double dip) {
        double value = seen.getOrDefault(dip, 0.0);
        Predicate<Map.Entry<Double, Double>> higher = each -> each.getValue() > value + line.allowed(value) / 2;
        return Stream.of(
                        seen.headMap(dip, false).descendingMap().entrySet().stream()
                                .filter(higher)
                                .map(Map.Entry::getKey)
                                .findFirst()
                                .orElse(from),
                        dip,
                        seen.tailMap(dip, false).entrySet().stream()
                                .filter(higher)
                                .map(Map.Entry::getKey)
                                .findFirst()
                                .orElse(to))
                .distinct()
                .toList();
    }

    private NavigableMap<Double, Double> values(NavigableSet<Double> amounts, double near) {
        List<Double> list = List.copyOf(amounts);
        double slack = staircase
                ? IntStream.range(1, list.size())
                                .mapToDouble(i -> list.get(i) - list.get(i - 1))
                                .sorted()
                                .skip(list.size() / 3)
                                .findFirst()
                                .orElse(0)
                        / 2
                : 0;
        double[] found = line.of(list.stream().map(amount -> Box.at(amount)).toList(), near, slack);
        NavigableMap<Double, Double> values = new TreeMap<>();
        IntStream.range(0, found.length).forEach(i -> values.put(list.get(i), found[i]));
        return values;
    }

    /** How far a convex objective can fall below the best of three amounts, between the other two. */
    private static double mostGain(NavigableMap<Double, Double> around, double best) {
        if (around.size() < 3) {
            return Double.POSITIVE_INFINITY;
        }
        double least = Collections.min(around.values());
        double ratio = (around.lastKey() - best) / (best - around.firstKey());
        return Math.max(
                (around.firstEntry().getValue() - least) * ratio,
                (around.lastEntry().getValue() - least) / ratio);
    }

    /** The first of the amounts that tie for the least value. */
    private static double best(NavigableMap<Double, Double> values) {
        double least = Collections.min(values.values());
        return values.entrySet().stream()
                .filter(each -> each.getValue() <= least + Math.min(TIE, 1e-6 * Math.abs(least) + 1e-13))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    private static NavigableMap<Double, Double> around(NavigableMap<Double, Double> values, double amount) {
        return values.subMap(
                Objects.requireNonNullElse(values.lowerKey(amount), amount),
                true,
                Objects.requireNonNullElse(values.higherKey(amount), amount),
                true);
    }

    /** Some amounts, with more between them, and the largest jump between each two. */
    private Set<Double> divided(List<Double> amounts) {
        Set<Double> all = new TreeSet<>(amounts);
        for (int i = 1; i < amounts.size(); i++) {
            double low = amounts.get(i - 1);
            for (int k = 1; k < zoom; k++) {
                all.add(low + (amounts.get(i) - low) * k / zoom);
            }
            jumps.subMap(low, false, amounts.get(i), false).entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .ifPresent(jump -> all.add(jump.getKey()));
        }
        return all;
    }
}
