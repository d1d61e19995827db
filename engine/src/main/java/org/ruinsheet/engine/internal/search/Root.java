package org.ruinsheet.engine.internal.search;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solve.Focus;

/** The least amount at which ruin meets a target, as reserves rise with that amount. Several are narrowed down together. */
final class Root {
    private static final int POINTS = 32;
    private static final int MOST_POINTS = 256;
    private static final int MOST_JUMPS = 8;
    private static final int MOST_ROUNDS = 40;

    private final DoubleFunction<double[]> reserves;
    private final double least;
    private final double most;
    private final NavigableMap<Double, Double> ruin = new TreeMap<>();
    private double low;
    private double high;

    private double found = Double.NaN;

    /** The least error that left in doubt on which side of the target a reading is. To ask for more would only repeat it. */
    private double doubt = Double.POSITIVE_INFINITY;

    /** It is looked for from {@code least} to {@code most}, and first between {@code low} and {@code high}. */
    Root(DoubleFunction<double[]> reserves, double least, double low, double high, double most) {
        this.reserves = reserves;
        this.least = least;
        this.most = Math.max(least, most);
        this.low = Math.max(least, Math.min(low, this.most));
        this.high = Math.max(this.low, Math.min(high, this.most));
    }

    /**
     * The amount; infinite where the most is not enough.
     *
     * @param reserve the one that the amount is, if it is one
     */
    double find(OptionalInt reserve, RuinSurface surface, double target) {
        bracket(List.of(this), root -> 0, reserve, surface, target);
        return found;
    }

    /** No smaller amount meets the target. Until one is found, an end of the bracket that has been read is on its own side of it. */
    double atLeast() {
        return Double.isNaN(found) ? (ruin.containsKey(low) ? low : least) : found;
    }

    /** This one does, unless it is infinite. */
    double atMost() {
        return Double.isNaN(found) ? (ruin.containsKey(high) ? high : Double.POSITIVE_INFINITY) : found;
    }

    /** The amount, with another added to it. */
    Reading plus(double other) {
        return Double.isNaN(found)
                ? new Reading(other + (atLeast() + atMost()) / 2, (atMost() - atLeast()) / 2, true)
                : Reading.exact(other + found);
    }

    /** The reserves' sum with that amount. */
    double totalWith(double amount) {
        return Vectors.sum(reserves.apply(amount));
    }

    /** Narrows each until it is found, or lies in a range that is no wider than what {@code serves} for it. */
    static void bracket(
            List<Root> roots, ToDoubleFunction<Root> serves, OptionalInt reserve, RuinSurface surface, double target) {
        Predicate<Root> wanted =
                root -> Double.isNaN(root.found) && root.atMost() - root.atLeast() > serves.applyAsDouble(root);
        List<Root> open = roots.stream().filter(wanted).toList();
        for (int round = 0; !open.isEmpty(); round++) {
            double top = open.stream().mapToDouble(root -> root.high).max().orElseThrow();
            NavigableMap<Double, Double> jumps =
                    reserve.isPresent() ? surface.jumps(reserve.getAsInt(), top, target) : new TreeMap<>();
            int points = surface.solvesApart() ? 1 : Math.max(6, POINTS / open.size());
            List<Map.Entry<Root, Double>> probes = open.stream()
                    .flatMap(root -> root.probes(
                                    points,
                                    reserve.isPresent() && points > 1 ? serves.applyAsDouble(root) : Double.NaN,
                                    jumps,
                                    surface.problem(),
                                    target)
                            .map(amount -> Map.entry(root, amount)))
                    .toList();
            // Ruin falls by more than a percent as the total rises by one. Where it is flatter, later rounds look
            // closer.
            double most = Math.scalb(target, -round);
            double spread = open.stream()
                    .mapToDouble(root -> Math.min(
                            root.doubt / 2,
                            most * Math.min(0.1, serves.applyAsDouble(root) / (root.total() + Double.MIN_NORMAL))))
                    .min()
                    .orElseThrow();
            Iterator<Reading> readings = surface.ruin(
                            probes.stream()
                                    .map(probe -> surface.funding(
                                            probe.getKey().reserves.apply(probe.getValue())))
                                    .toList(),
                            Focus.near(target, spread))
                    .iterator();
            for (Map.Entry<Root, Double> probe : probes) {
                Reading reading = readings.next();
                if (!reading.rough() || reading.lower() > target || reading.upper() < target) {
                    probe.getKey().ruin.put(probe.getValue(), reading.value());
                } else {
                    probe.getKey().doubt = Math.min(probe.getKey().doubt, reading.error());
                }
            }
            for (Root root : open.stream().filter(each -> !each.ruin.isEmpty()).toList()) {
                root.narrow(surface.problem(), target, jumps, round >= MOST_ROUNDS);
            }
            open = open.stream().filter(wanted).toList();
        }
    }

    private double total() {
        return totalWith(high);
    }

    /**
     * Even steps, both sides of each large jump, and both sides of the amount that the bracket's ends point to.
     *
     * @param serves the width that would do, where one pass reads any number of amounts that are clear of jumps; else NaN
     */
    private Stream<Double> probes(
            int points, double serves, NavigableMap<Double, Double> jumps, SearchProblem problem, double target) {
        TreeSet<Double> amounts = new TreeSet<>(List.of(low, high));
        boolean bracketed = ruin.containsKey(low) && ruin.containsKey(high);
        // Telling a jump's two sides apart may take a fine lattice, so it waits until it is much of what the bracket
        // holds.
        jumps.subMap(low, false, high, true).entrySet().stream()
                .filter(jump -> bracketed && jump.getValue() >= (at(low) - at(high)) / MOST_JUMPS)
                .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
                .limit(MOST_JUMPS)
                .forEach(jump -> amounts.addAll(List.of(jump.getKey(), Math.max(low, jump.getKey() * (1 - 1e-9)))));

        // One solve at a time, interpolation alone is tried first.
        int steps = amounts.size() > 2 ? Math.min(6, points) : points == 1 && ruin.size() > 5 ? 2 : points;
        DoubleStream.concat(
                        !Double.isNaN(serves)
                                        && jumps.subMap(low, false, high, true).isEmpty()
                                ? multiples(Math.max(serves, narrow(problem)))
                                : IntStream.range(1, steps).mapToDouble(k -> low + (high - low) * k / steps),
                        bracketed
                                ? DoubleStream.of(-0.4, 0.4)
                                        .map(side -> between(target)
                                                + side
                                                        * Math.min(
                                                                high - low, Math.max(problem.span(), narrow(problem)))
                                                        / (1 + (high - low <= narrow(problem) ? 7 : 0)))
                                : DoubleStream.empty())
                .map(amount -> rounded(amount, (high - low) / POINTS))
                .filter(amount -> amount > low && amount < high)
                .forEach(amounts::add);
        double span = problem.span();
        if (span > 0 && bracketed) {
            amounts.add((low + high) / 2);
        }
        return amounts.stream()
                .map(amount -> span > 0 ? Decimals.tidy(span * Math.rint(amount / span)) : amount)
                .distinct()
                .filter(amount -> !ruin.containsKey(amount));
    }

    /** Those of a power of two, which roots share, closer together than a width if that leaves few enough. */
    private DoubleStream multiples(double width) {
        double step = Math.scalb(1.0, Math.getExponent(Math.max(width / 2, 2 * (high - low) / MOST_POINTS)));
        return LongStream.rangeClosed((long) (low / step), (long) (high / step)).mapToDouble(k -> k * step);
    }

    private void narrow(SearchProblem problem, double target, NavigableMap<Double, Double> jumps, boolean last) {
        double span = problem.span();
        double reach = 7 * Math.max(ruin.lastKey() - ruin.firstKey(), Math.max(span, narrow(problem)));
        Optional<Double> meeting = ruin.entrySet().stream()
                .filter(each -> each.getValue() <= target + 1e-13)
                .map(Map.Entry::getKey)
                .findFirst();
        Double missing = meeting.map(ruin::lowerKey).orElse(null);

        if (meeting.isEmpty()) {
            low = ruin.lastKey();
            high = Math.min(most, low + reach);
            found = low >= most - span / 2 || last ? Double.POSITIVE_INFINITY : found;
        } else if (missing == null) {
            high = meeting.get();
            low = Math.max(least, high - reach);
            found = high <= least + span / 2 || last ? high : found;
        } else {
            low = missing;
            high = meeting.get();
            double width = high - low;
            boolean smooth = span == 0 && jumps.subMap(low, false, high, true).isEmpty();
            // A jump that is not known might lie between them, so the amount that misses must do so by little.
            if (smooth
                    && width <= narrow(problem)
                    && at(low) - target <= problem.accuracy().ofProbability(target)) {
                found = between(target);
            } else if (last || width <= Math.max(1.5 * span, (smooth ? 1e-2 : 1e-5) * narrow(problem))) {
                found = high;
            }
        }
    }

    /** The error that the grade allows in the total. */
    private double narrow(SearchProblem problem) {
        return problem.accuracy().ofAmount(total(), 1e-3 * problem.scale());
    }

    private double at(double amount) {
        return ruin.getOrDefault(amount, Double.NaN);
    }

    /** Ruin falls about exponentially, so its logarithm is interpolated. */
    private double between(double target) {
        return low
                + (high - low)
                        * Math.min(
                                1,
                                at(high) > 0
                                        ? Math.log(at(low) / target) / Math.log(at(low) / at(high))
                                        : 1 - target / at(low));
    }

    /** Where losses are whole amounts of money, whole reserves can share a solver's pass. */
    private static double rounded(double amount, double step) {
        double unit = Math.pow(10, Math.floor(Math.log10(Math.min(step / 10, 1e-5 * amount))));
        return unit >= 1 ? unit * Math.rint(amount / unit) : amount;
    }
}
