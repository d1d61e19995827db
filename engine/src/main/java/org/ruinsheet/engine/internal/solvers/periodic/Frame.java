package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * A question as geometry: axes along which losses add up, a ceiling on each axis in each period, and the signed sum of
 * "stays under these ceilings" probabilities that gives the event.
 *
 * @param horizons in periods
 */
public record Frame(List<Axis> axes, List<Part> parts, Rule rule, List<Integer> horizons) {

    /** How the axes of a part combine. */
    enum Rule {
        /** Every axis stays under its ceiling. */
        EVERY,
        /** In each period some axis is under its ceiling. */
        SOME,
        /** The same, and at the end every axis is under its final ceiling. */
        SOME_THEN_EVERY,
        /** As EVERY, where the last axis is the sum of the others and needs no dimension of its own. */
        EVERY_WITH_SUM
    }

    /** One axis. */
    record Axis(int parties, ByFunding<Ceilings> ceilings) {
        /** The same limits, on the loss of other parties that is so many times this one. */
        Axis scaled(int others, double factor) {
            UnaryOperator<List<Double>> times = amounts -> Vectors.list(Vectors.scaled(Vectors.array(amounts), factor));
            return new Axis(
                    others,
                    factor == 1
                            ? ceilings
                            : ceilings.mapped(each -> new Ceilings(
                                    factor * each.reserve, times.apply(each.checks), times.apply(each.finals))));
        }

        /** Of two limits on one loss, the lower or the higher: at the checks, and at the horizons. */
        Axis envelope(Axis other, boolean higher, boolean higherAtEnd) {
            List<Ceilings> both = new ArrayList<>();
            for (int funding = 0; funding < ceilings.fundings(); funding++) {
                Ceilings a = ceilings.get(funding);
                Ceilings b = other.ceilings.get(funding);
                both.add(new Ceilings(
                        0, a.envelope(b, Ceilings::checks, higher), a.envelope(b, Ceilings::finals, higherAtEnd)));
            }
            return new Axis(parties, ByFunding.each(both));
        }
    }

    /**
     * The most that may have been lost, over and above the reserve.
     *
     * @param checks at the end of each period; infinite where nothing is checked
     * @param finals at each horizon, in place of that period's check
     */
    record Ceilings(double reserve, List<Double> checks, List<Double> finals) {
        private List<Double> envelope(Ceilings other, Function<Ceilings, List<Double>> of, boolean higher) {
            DoubleBinaryOperator pick = higher ? Math::max : Math::min;
            return IntStream.range(0, of.apply(this).size())
                    .mapToObj(k -> pick.applyAsDouble(
                            reserve + of.apply(this).get(k),
                            other.reserve + of.apply(other).get(k)))
                    .toList();
        }

        double highest() {
            return reserve + Collections.max(finals);
        }

        /** With more horizons; none of them reaches above the others. */
        Ceilings alsoAt(List<Integer> periods, boolean checked) {
            double top = Collections.max(finals);
            return new Ceilings(
                    reserve,
                    checked ? checks : Collections.nCopies(checks.size(), Double.POSITIVE_INFINITY),
                    Stream.concat(
                                    finals.stream(),
                                    periods.stream().map(period -> Math.min(top, checks.get(period - 1))))
                            .toList());
        }
    }

    record Part(double coefficient, List<Integer> axes) {}

    int periods() {
        return Collections.max(horizons);
    }

    int fundings() {
        return axes.get(0).ceilings.fundings();
    }

    /** One for each funding and horizon. */
    int results() {
        return fundings() * horizons.size();
    }

    /** The event's survival, from that of each part. */
    double[] combined(List<double[]> survivals) {
        double[] sum = new double[results()];
        for (int p = 0; p < parts.size(); p++) {
            Vectors.addScaled(sum, parts.get(p).coefficient, survivals.get(p));
        }
        return sum;
    }

    /**
     * One axis by itself, at this frame's horizons and then at up to {@code most} earlier periods. Where ruin is not final, the axis
     * is checked at each horizon alone.
     */
    Frame margin(int axis, int most) {
        int step = (periods() + most - 1) / most;
        List<Integer> earlier = IntStream.iterate(1, period -> period < periods(), period -> period + step)
                .boxed()
                .toList();
        ByFunding<Ceilings> ceilings = axes.get(axis).ceilings.mapped(each -> each.alsoAt(earlier, rule == Rule.EVERY));
        return new Frame(
                List.of(new Axis(axes.get(axis).parties, ceilings)),
                List.of(new Part(1, List.of(0))),
                Rule.EVERY,
                Stream.concat(horizons.stream(), earlier.stream()).toList());
    }

    /** The most dimensions that a part's lattice has. */
    int dimensions() {
        return parts.stream().mapToInt(part -> part.axes.size()).max().orElseThrow()
                - (rule == Rule.EVERY_WITH_SUM ? 1 : 0);
    }

    /** The most that an axis can have lost and still count, for any funding. */
    double highest(int axis) {
        double highest = 0;
        for (Ceilings each : axes.get(axis).ceilings.distinct()) {
            highest = Math.max(highest, each.highest());
            if (rule == Rule.SOME_THEN_EVERY) {
                highest = Math.max(highest, each.reserve + Collections.max(each.checks));
            }
        }
        return highest;
    }

    /** The same at the end of a period. */
    double highest(int axis, int period) {
        double highest = highest(axis);
        if (rule == Rule.SOME || rule == Rule.SOME_THEN_EVERY) {
            return highest;
        }
        double check = Double.NEGATIVE_INFINITY;
        for (Ceilings each : axes.get(axis).ceilings.distinct()) {
            check = Math.max(check, each.reserve + each.checks.get(period - 1));
        }
        return Math.min(highest, check);
    }
}
