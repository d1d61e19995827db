package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.EventTerm;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Builds the {@link Frame} of a question. */
public final class Framing {
    private final SurplusProcess process;
    private final Question question;
    private final List<Integer> horizons;
    private final int periods;
    private final int everyone;

    Framing(SurplusProcess process, Question question) {
        this.process = process;
        this.question = question;
        horizons = question.horizons().stream().map(Periods::in).toList();
        periods = Collections.max(horizons);
        everyone = Parties.everyone(process.parties());
    }

    /** For one funding, with every period as a horizon. */
    static Framing byPeriod(SurplusProcess process, Funding funding, Event event, int periods) {
        List<Horizon> each = IntStream.rangeClosed(1, periods)
                .<Horizon>mapToObj(Horizon.Time::new)
                .toList();
        return new Framing(process, new Question(List.of(funding), each, event, List.of(), true));
    }

    /** The same for these surpluses, given as bit masks: single parties, or one for the sum of all. */
    public static Frame ofAxes(
            SurplusProcess process, Funding funding, List<Integer> axes, EventTerm.Multiples multiples, int periods) {
        Event event = Integer.bitCount(axes.get(0)) > 1
                ? new Event.Sum()
                : new Event.Any(axes.stream()
                        .map(axis -> 1 + Integer.numberOfTrailingZeros(axis))
                        .toList());
        return byPeriod(process, funding, event, periods).frame(multiples);
    }

    /** An axis for each party. */
    Frame byParty() {
        return frame(EventTerm.Multiples.NONE);
    }

    /** One axis serves all parties whose losses stand in fixed ratios, as under a quota share. */
    Frame simplest() {
        return frame(process.claims()::multiple);
    }

    private Frame frame(EventTerm.Multiples multiples) {
        List<EventTerm> terms = EventTerm.of(question, process.parties(), multiples, party -> false);
        EventTerm.Rule rule = terms.get(0).rule();
        List<EventTerm.Axis> distinct =
                terms.stream().flatMap(term -> term.axes().stream()).distinct().toList();
        List<Frame.Axis> axes = new ArrayList<>();
        distinct.forEach(axis -> axes.add(axis(axis, rule != EventTerm.Rule.SUM)));
        if (rule == EventTerm.Rule.SUM) {
            axes.add(axis(everyone, true));
            return new Frame(
                    axes,
                    List.of(new Frame.Part(
                            1, IntStream.range(0, axes.size()).boxed().toList())),
                    Frame.Rule.EVERY_WITH_SUM,
                    horizons);
        }
        Frame.Rule some = question.floors().isEmpty() ? Frame.Rule.SOME : Frame.Rule.SOME_THEN_EVERY;
        return new Frame(
                axes,
                terms.stream()
                        .map(term -> new Frame.Part(
                                term.coefficient(),
                                term.axes().stream().map(distinct::indexOf).toList()))
                        .toList(),
                rule == EventTerm.Rule.SOME ? some : Frame.Rule.EVERY,
                horizons);
    }

    private Frame.Axis axis(EventTerm.Axis axis, boolean checked) {
        return axis.bearers().stream()
                .map(bearer -> axis(bearer.parties(), checked).scaled(axis.parties(), 1 / bearer.multiple()))
                .reduce((first, second) -> first.envelope(
                        second,
                        axis.lenient(),
                        axis.lenient() && question.floors().isEmpty()))
                .orElseThrow();
    }

    private Frame.Axis axis(int parties, boolean checked) {
        Map<List<Double>, Map<Double, Integer>> known = new HashMap<>();
        List<Frame.Ceilings> distinct = new ArrayList<>();
        int[] places = new int[question.fundings().size()];
        List<Double> extra = List.of();
        Map<Double, Integer> byReserve = Map.of();
        Frame.Ceilings unfunded = new Frame.Ceilings(0, List.of(), List.of());
        for (int k = 0; k < places.length; k++) {
            Funding funding = question.fundings().get(k);
            if (k == 0 || !funding.extra().equals(extra)) {
                extra = funding.extra();
                unfunded = withoutReserve(parties, funding, checked);
                byReserve = known.computeIfAbsent(extra, unseen -> new HashMap<>());
            }
            double reserve = funding.reserve(parties);
            Integer place = byReserve.putIfAbsent(reserve, distinct.size());
            places[k] = place == null ? distinct.size() : place;
            if (place == null) {
                distinct.add(new Frame.Ceilings(reserve, unfunded.checks(), unfunded.finals()));
            }
        }
        return new Frame.Axis(parties, new ByFunding<>(distinct, places));
    }

    private Frame.Ceilings withoutReserve(int parties, Funding funding, boolean checked) {
        double[] income = process.income(parties, periods, funding);
        double floor = 0;
        for (int party : Parties.members(parties)) {
            floor += question.floor(party);
        }
        List<Double> finals = new ArrayList<>();
        for (int horizon : horizons) {
            finals.add(income[horizon - 1] - floor);
        }
        return new Frame.Ceilings(
                0, checked ? Vectors.list(income) : Collections.nCopies(periods, Double.POSITIVE_INFINITY), finals);
    }
}
