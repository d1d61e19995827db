package org.ruinsheet.engine.internal.search;

import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.search.Trials.Part;

/** The amounts at which an objective is known to jump. Each jump lies between two amounts that are a hair apart. */
final class KnownJumps {
    /** A share of the whole range. */
    private static final double HAIR = 1e-8;

    private final NavigableMap<Double, Jump> byMiddle = new TreeMap<>();
    private final double hair;

    /**
     * @param amount the last at which the party survives
     * @param falls whether it survives above that amount, and not below
     * @param size of the jump in the party's ruin
     */
    record Jump(double amount, boolean falls, double size) {}

    /** Those from zero up to an amount. */
    KnownJumps(Collection<Jump> all, double to) {
        this(all, to, all.size());
    }

    /** The {@code most} largest of them. */
    KnownJumps(Collection<Jump> all, double to, int most) {
        hair = HAIR * to;
        NavigableMap<Double, Jump> merged = new TreeMap<>();
        all.forEach(jump ->
                merged.merge(sides(jump).sum() / 2, jump, (a, b) -> new Jump(a.amount, a.falls, a.size + b.size)));
        merged.subMap(0.0, false, to, false).entrySet().stream()
                .filter(each -> each.getValue().size > 0)
                .sorted(Comparator.comparingDouble(each -> -each.getValue().size))
                .limit(most)
                .forEach(each -> byMiddle.put(each.getKey(), each.getValue()));
    }

    /** A part this narrow holds no choice but its ends. */
    double finest() {
        return 10 * hair;
    }

    /** The root of the sum of the squared sizes in a range: about how far a staircase strays from its trend. */
    double scatter(Part part) {
        return Math.sqrt(within(part).mapToDouble(jump -> jump.size * jump.size).sum());
    }

    /** Both sides of each. */
    DoubleStream sides() {
        return byMiddle.values().stream().flatMapToDouble(this::sides);
    }

    /** Both sides of the largest in a range, if it stands out from the others. */
    DoubleStream sidesOfLargest(Part part) {
        return within(part).max(Comparator.comparingDouble(Jump::size)).stream()
                .filter(jump -> jump.size > scatter(part) / 3)
                .flatMapToDouble(this::sides);
    }

    private DoubleStream sides(Jump jump) {
        return DoubleStream.of(jump.amount, jump.amount + (jump.falls ? -hair : hair));
    }

    private Stream<Jump> within(Part part) {
        return byMiddle.subMap(part.low(), part.high()).values().stream();
    }
}
