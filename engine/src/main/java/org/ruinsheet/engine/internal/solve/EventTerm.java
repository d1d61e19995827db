package org.ruinsheet.engine.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.question.Event;

/**
 * One term of an event by inclusion and exclusion: a region within which the summed losses must stay, with an axis for each running
 * total that it hangs on. Every lattice solver lays its own ceilings on these axes.
 */
public record EventTerm(double coefficient, Rule rule, List<Axis> axes) {
    /** The most axes of a lattice. */
    public static final int MOST_AXES = 3;

    /** How the axes combine. */
    public enum Rule {
        /** Every axis stays at or below its ceiling. */
        EVERY,
        /** At each moment some axis does. */
        SOME,
        /** Their sum stays at or below all parties' funds. The axes are there for the floors. */
        SUM
    }

    /**
     * One running total.
     *
     * @param parties those whose losses add up on it
     * @param bearers the sets of parties whose summed surpluses hang on it
     * @param lenient whether it is enough that one of those holds, and not all
     */
    public record Axis(int parties, List<Bearer> bearers, boolean lenient) {}

    /** Some parties whose summed loss is a multiple of an axis's. */
    public record Bearer(int parties, double multiple) {}

    /** The factor by which one party's every loss exceeds another's, or 0 if there is none or it is not to be used. */
    public interface Multiples {
        Multiples NONE = (party, of) -> 0;

        double of(int party, int of);
    }

    public EventTerm {
        if (axes.size() > MOST_AXES) {
            throw Abandoned.unsupported(
                    "an axis for each of " + axes.size() + " parties, where the limit is " + MOST_AXES);
        }
    }

    /**
     * The terms of a question's event, those with most parties first.
     *
     * @param idle the parties that never pay, and so need no axis
     */
    public static List<EventTerm> of(Question question, int parties, Multiples multiples, IntPredicate idle) {
        Event event = question.event();
        int everyone = Parties.everyone(parties);
        boolean floors = !question.floors().isEmpty();
        if (event instanceof Event.Sum) {
            return List.of(
                    floors
                            ? of(1, everyone, Rule.SUM, Multiples.NONE, party -> false)
                            : new EventTerm(1, Rule.EVERY, List.of(alone(everyone))));
        }
        IntPredicate needless = party -> !floors && idle.test(party);
        if (event instanceof Event.Together) {
            return List.of(of(1, everyone, Rule.SOME, multiples, needless));
        }
        return Events.parts(event, parties).stream()
                .sorted(Comparator.comparingInt(part -> -Integer.bitCount(part.parties())))
                .map(part -> of(part.coefficient(), part.parties(), Rule.EVERY, multiples, needless))
                .toList();
    }

    /** The axis of some parties' own summed loss. */
    public static Axis alone(int parties) {
        return new Axis(parties, List.of(new Bearer(parties, 1)), false);
    }

    /** The axes that a set of parties needs, where each must hold. */
    public static List<Axis> axes(int parties, Multiples multiples) {
        Map<Integer, List<Bearer>> byLeader = new LinkedHashMap<>();
        for (int party : Parties.members(parties)) {
            int leader = IntStream.range(0, party)
                    .filter(other -> multiples.of(party, other) > 0)
                    .findFirst()
                    .orElse(party);
            byLeader.computeIfAbsent(leader, first -> new ArrayList<>())
                    .add(new Bearer(1 << party, leader == party ? 1 : multiples.of(party, leader)));
        }
        return byLeader.entrySet().stream()
                .map(each -> new Axis(1 << each.getKey(), each.getValue(), false))
                .toList();
    }

    private static EventTerm of(double coefficient, int parties, Rule rule, Multiples multiples, IntPredicate idle) {
        int paying = Arrays.stream(Parties.members(parties))
                .filter(idle.negate())
                .map(party -> 1 << party)
                .sum();
        if (rule == Rule.SOME && paying != parties) {
            return new EventTerm(coefficient, Rule.EVERY, List.of());
        }
        List<Axis> axes = axes(paying, multiples).stream()
                .map(axis -> new Axis(axis.parties, axis.bearers, rule == Rule.SOME && axis.bearers.size() > 1))
                .toList();
        return new EventTerm(coefficient, axes.size() > 1 ? rule : Rule.EVERY, axes);
    }
}
