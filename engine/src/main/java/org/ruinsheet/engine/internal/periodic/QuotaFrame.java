package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * The first ruin of three parties, one of whom has a quota share, on a plane. Its loss follows from the others': it is a
 * multiple of their sum if the quota share comes first, and of the cedent's loss if it comes last.
 */
final class QuotaFrame {
    private static final int EVERYONE = 7;

    private QuotaFrame() {}

    /** From a frame with an axis for each party. */
    static Optional<Frame> of(Ledger ledger, Frame frame) {
        if (ledger.parties() != 3
                || frame.rule() != Frame.Rule.EVERY
                || frame.parts().size() > 1
                || frame.dimensions() < 3) {
            return Optional.empty();
        }
        for (int quota = 1; quota < 3; quota++) {
            Frame.Axis cedent = frame.axes().get(0);
            Frame.Axis own = frame.axes().get(quota);
            Frame.Axis other = frame.axes().get(3 - quota);
            double ofCedent = factor(ledger, frame, quota, 1);
            if (ofCedent > 0) {
                return Optional.of(frame(
                        List.of(lower(cedent, scaled(own, 1, ofCedent)), other), Frame.Rule.EVERY, frame));
            }
            int others = EVERYONE & ~own.parties();
            double ofSum = factor(ledger, frame, quota, others);
            if (ofSum > 0) {
                return Optional.of(
                        frame(List.of(cedent, other, scaled(own, others, ofSum)), Frame.Rule.EVERY_WITH_SUM, frame));
            }
        }
        return Optional.empty();
    }

    private static Frame frame(List<Frame.Axis> axes, Frame.Rule rule, Frame from) {
        return new Frame(
                axes,
                List.of(new Frame.Part(
                        1, IntStream.range(0, axes.size()).boxed().toList())),
                rule,
                from.horizons());
    }

    /** The number that turns a party's loss into the summed loss of a set of others, in every period; 0 if there is none. */
    private static double factor(Ledger ledger, Frame frame, int party, int others) {
        Set<Double> factors = new HashSet<>();
        for (PeriodLoss period : ledger.distinctLosses(frame.periods())) {
            Cession cession = period.cession();
            // Aggregate terms only move amounts between parties, so they leave the sum of all the others as it is.
            if (period.loss().parts() > 1 || cession.settles(1 << party) || (others == 1 && cession.settles(others))) {
                return 0;
            }
            factors.add(factor(cession.shares().get(party), Cession.sum(cession.shares(), others)));
        }
        return factors.size() == 1 ? factors.iterator().next() : 0;
    }

    private static double factor(Curve from, Curve to) {
        double[] kinks = Curve.kinks(List.of(from, to));
        double far = 2 * kinks[kinks.length - 1] + 1;
        double factor = from.at(far) > 0 ? to.at(far) / from.at(far) : 0;
        return Arrays.stream(kinks)
                        .allMatch(x ->
                                Math.abs(factor * from.slopeAt(x * (1 + 1e-12)) - to.slopeAt(x * (1 + 1e-12))) <= 1e-12)
                ? factor
                : 0;
    }

    /** The same limits, on the loss of other parties that is so many times this one. */
    private static Frame.Axis scaled(Frame.Axis axis, int parties, double factor) {
        Function<List<Double>, List<Double>> times =
                amounts -> Vectors.list(Vectors.scaled(Vectors.array(amounts), factor));
        return new Frame.Axis(
                parties,
                axis.ceilings()
                        .mapped(each -> new Frame.Ceilings(
                                factor * each.reserve(), times.apply(each.checks()), times.apply(each.finals()))),
                factor * axis.slack());
    }

    /** Of two limits on one loss, the lower in each period. */
    private static Frame.Axis lower(Frame.Axis first, Frame.Axis second) {
        List<Frame.Ceilings> ceilings = new ArrayList<>();
        for (int funding = 0; funding < first.ceilings().fundings(); funding++) {
            Frame.Ceilings a = first.ceilings().get(funding);
            Frame.Ceilings b = second.ceilings().get(funding);
            Function<Function<Frame.Ceilings, List<Double>>, List<Double>> least =
                    of -> IntStream.range(0, of.apply(a).size())
                            .mapToObj(k -> Math.min(
                                    a.reserve() + of.apply(a).get(k),
                                    b.reserve() + of.apply(b).get(k)))
                            .toList();
            ceilings.add(
                    new Frame.Ceilings(0, least.apply(Frame.Ceilings::checks), least.apply(Frame.Ceilings::finals)));
        }
        return new Frame.Axis(first.parties(), ByFunding.each(ceilings), Math.min(first.slack(), second.slack()));
    }
}
