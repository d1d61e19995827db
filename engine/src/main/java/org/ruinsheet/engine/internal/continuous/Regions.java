package org.ruinsheet.engine.internal.continuous;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.question.Event;

/** Writes an event as {@link Region}s. */
final class Regions {
    /** How far to go in saving axes. */
    enum Thrift {
        /** An axis for each party. */
        NONE,
        /** None for a party that never pays. */
        IDLE,
        /** Also one for all parties whose shares stand in fixed ratios, as under a quota share. */
        PROPORTIONAL
    }

    private final Claims claims;
    private final List<Income> funds;
    private final Question question;
    private final Thrift thrift;
    private final IntPredicate idle;

    Regions(Claims claims, List<Income> funds, Question question, Thrift thrift, IntPredicate idle) {
        this.claims = claims;
        this.funds = funds;
        this.question = question;
        this.thrift = thrift;
        this.idle = idle;
    }

    List<Region> regions() {
        Event event = question.event();
        int everyone = Events.everyone(funds.size());
        if (event instanceof Event.Sum) {
            Income total = funds.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow();
            return List.of(
                    question.floors().isEmpty()
                            ? new Region(1, List.of(new Region.Axis(everyone, total, null)), Region.Rule.EVERY, null)
                            : new Region(
                                    1,
                                    IntStream.range(0, funds.size())
                                            .mapToObj(party -> axis(party, party, 1))
                                            .toList(),
                                    Region.Rule.SUM,
                                    total));
        }
        if (event instanceof Event.Together) {
            return List.of(region(1, everyone, Region.Rule.SOME));
        }
        if (Events.needed(event, funds.size()) > 1 && funds.size() > 10) {
            throw new Overload("a lattice for each set among " + funds.size() + " parties", Double.POSITIVE_INFINITY);
        }
        // The dearest first, so that a refusal comes before the others have been solved.
        return Events.parts(event, funds.size()).stream()
                .sorted(Comparator.comparingInt(part -> -Integer.bitCount(part.parties())))
                .map(part -> region(part.coefficient(), part.parties(), Region.Rule.EVERY))
                .toList();
    }

    private Region region(double coefficient, int parties, Region.Rule rule) {
        Map<Integer, Region.Axis> axes = new LinkedHashMap<>();
        for (int party : Events.members(parties)) {
            if (thrift != Thrift.NONE && question.floors().isEmpty() && idle.test(party)) {
                if (rule == Region.Rule.SOME) {
                    return new Region(coefficient, List.of(), Region.Rule.EVERY, null);
                }
                continue;
            }
            int leader = IntStream.range(0, thrift == Thrift.PROPORTIONAL ? party : 0)
                    .filter(other -> claims.multiple(party, other) > 0)
                    .findFirst()
                    .orElse(party);
            axes.merge(
                    leader,
                    axis(party, leader, leader == party ? 1 : claims.multiple(party, leader)),
                    (a, b) -> new Region.Axis(
                            a.parties(),
                            a.ceiling().envelope(b.ceiling(), rule == Region.Rule.SOME),
                            a.floored() == null || b.floored() == null
                                    ? null
                                    : a.floored().envelope(b.floored(), false)));
        }
        return new Region(coefficient, List.copyOf(axes.values()), axes.size() > 1 ? rule : Region.Rule.EVERY, null);
    }

    /** A party's ceilings on the axis of a leader, whose loss it bears {@code multiple} times. */
    private Region.Axis axis(int party, int leader, double multiple) {
        Income ceiling = Income.linear(0, 0).plus(1 / multiple, funds.get(party));
        return new Region.Axis(
                1 << leader,
                ceiling,
                question.floors().isEmpty()
                        ? null
                        : ceiling.plus(-1 / multiple, Income.linear(question.floor(party), 0)));
    }
}
