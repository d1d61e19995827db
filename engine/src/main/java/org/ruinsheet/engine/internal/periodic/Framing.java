package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.joint.OneRisk;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Builds the {@link Frame} of a question. */
final class Framing {
    private final Ledger ledger;
    private final Question question;
    private final List<Integer> horizons;
    private final int periods;
    private final int everyone;

    Framing(Ledger ledger, Question question) {
        this.ledger = ledger;
        this.question = question;
        horizons = question.horizons().stream().map(Ledger::periods).toList();
        periods = Collections.max(horizons);
        everyone = Events.everyone(ledger.parties());
    }

    /** For one funding, with every period as a horizon. */
    static Framing byPeriod(Ledger ledger, Funding funding, Event event, int periods) {
        List<Horizon> each = IntStream.rangeClosed(1, periods)
                .<Horizon>mapToObj(Horizon.Time::new)
                .toList();
        return new Framing(ledger, new Question(List.of(funding), each, event, List.of(), true));
    }

    /** The same with these axes, given as bit masks: single parties, or one for the sum of all. */
    static Frame ofAxes(Ledger ledger, Funding funding, List<Integer> axes, int periods) {
        Event event = Integer.bitCount(axes.get(0)) > 1
                ? new Event.Sum()
                : new Event.Any(axes.stream()
                        .map(axis -> 1 + Integer.numberOfTrailingZeros(axis))
                        .toList());
        return byPeriod(ledger, funding, event, periods).byParty();
    }

    /** An axis for each party. */
    Frame byParty() {
        Event event = question.event();
        boolean floors = !question.floors().isEmpty();
        if (event instanceof Event.Sum && !floors) {
            return new Frame(
                    List.of(axis(everyone, true)), List.of(new Frame.Part(1, List.of(0))), Frame.Rule.EVERY, horizons);
        }
        int[] watched = Events.members(Events.watched(event, ledger.parties()));
        if (watched.length > Frame.MOST_AXES) {
            throw new Overload(
                    "a lattice with an axis for each of " + watched.length + " parties, where the limit is "
                            + Frame.MOST_AXES,
                    Double.POSITIVE_INFINITY);
        }
        List<Frame.Axis> axes = new ArrayList<>();
        for (int party : watched) {
            axes.add(axis(1 << party, !(event instanceof Event.Sum)));
        }
        if (event instanceof Event.Sum || event instanceof Event.Together) {
            Frame.Rule rule = floors ? Frame.Rule.SOME_THEN_EVERY : Frame.Rule.SOME;
            if (event instanceof Event.Sum) {
                axes.add(axis(everyone, true));
                rule = Frame.Rule.EVERY_WITH_SUM;
            }
            return new Frame(
                    axes,
                    List.of(new Frame.Part(
                            1, IntStream.range(0, axes.size()).boxed().toList())),
                    rule,
                    horizons);
        }
        List<Frame.Part> parts = new ArrayList<>();
        for (Events.Part part : Events.parts(event, ledger.parties())) {
            parts.add(new Frame.Part(
                    part.coefficient(),
                    IntStream.range(0, watched.length)
                            .filter(axis -> (part.parties() >> watched[axis] & 1) == 1)
                            .boxed()
                            .toList()));
        }
        return new Frame(axes, parts, Frame.Rule.EVERY, horizons);
    }

    /** Under a fixed quota share every party's loss is a multiple of the gross loss, so one axis serves them all. */
    Frame simplest() {
        double[] shares = fixedShares();
        if (shares.length < 2) {
            return byParty();
        }
        boolean whole = question.event() instanceof Event.Sum || question.event() instanceof Event.Together;
        List<Frame.Axis> axes = new ArrayList<>();
        List<Frame.Part> parts = new ArrayList<>();
        for (Events.Part part :
                whole ? List.of(new Events.Part(1, everyone)) : Events.parts(question.event(), ledger.parties())) {
            parts.add(new Frame.Part(part.coefficient(), List.of(axes.size())));
            axes.add(new Frame.Axis(
                    everyone,
                    ByFunding.each(question.fundings().stream()
                            .map(funding -> gross(funding, part.parties(), shares))
                            .toList()),
                    Arrays.stream(Events.members(part.parties()))
                            .mapToDouble(party -> question.focus().slack(1 << party))
                            .min()
                            .orElseThrow()));
        }
        return new Frame(axes, parts, Frame.Rule.EVERY, horizons);
    }

    /** Each party's share, if it is positive and the same for every claim in every period; else nothing. */
    double[] fixedShares() {
        Set<List<Double>> shares = new HashSet<>();
        for (PeriodLoss period : ledger.distinctLosses(periods)) {
            List<Curve> curves = period.cession().shares();
            if (!period.cession().steps().isEmpty()
                    || !curves.stream().allMatch(curve -> curve.isProportional() && !curve.isZero())) {
                return new double[0];
            }
            shares.add(
                    period.loss().parts() > 1
                            ? OneRisk.proportions(period.loss())
                            : curves.stream().map(Curve::finalSlope).toList());
        }
        return shares.size() == 1 && ledger.parties() <= 10
                ? Vectors.array(shares.iterator().next())
                : new double[0];
    }

    private Frame.Axis axis(int parties, boolean checked) {
        Map<List<Double>, Map<Double, Integer>> known = new HashMap<>();
        int[] members = Events.members(parties);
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
            double reserve = 0;
            for (int party : members) {
                reserve += funding.reserves().get(party);
            }
            Integer place = byReserve.putIfAbsent(reserve, distinct.size());
            places[k] = place == null ? distinct.size() : place;
            if (place == null) {
                distinct.add(new Frame.Ceilings(reserve, unfunded.checks(), unfunded.finals()));
            }
        }
        return new Frame.Axis(
                parties, new ByFunding<>(distinct, places), question.focus().slack(parties));
    }

    private Frame.Ceilings withoutReserve(int parties, Funding funding, boolean checked) {
        double[] income = ledger.income(parties, periods, funding);
        double floor = 0;
        for (int party : Events.members(parties)) {
            floor += question.floor(party);
        }
        List<Double> finals = new ArrayList<>();
        for (int horizon : horizons) {
            finals.add(income[horizon - 1] - floor);
        }
        return new Frame.Ceilings(
                0, checked ? Vectors.list(income) : Collections.nCopies(periods, Double.POSITIVE_INFINITY), finals);
    }

    /** The ceilings on the gross loss. */
    private Frame.Ceilings gross(Funding funding, int parties, double[] shares) {
        Event event = question.event();
        double[] checks = new double[periods];
        double[] finals = new double[periods];
        Arrays.fill(
                checks, event instanceof Event.Sum || event instanceof Event.Together ? 0 : Double.POSITIVE_INFINITY);
        Arrays.fill(finals, Double.POSITIVE_INFINITY);
        for (int party : Events.members(parties)) {
            double[] income = ledger.income(1 << party, periods, funding);
            for (int t = 0; t < periods; t++) {
                double funds = funding.reserves().get(party) + income[t];
                if (event instanceof Event.Sum) {
                    checks[t] += funds;
                } else {
                    checks[t] = event instanceof Event.Together
                            ? Math.max(checks[t], funds / shares[party])
                            : Math.min(checks[t], funds / shares[party]);
                }
                finals[t] = Math.min(finals[t], (funds - question.floor(party)) / shares[party]);
            }
        }
        return new Frame.Ceilings(
                0,
                Vectors.list(checks),
                horizons.stream()
                        .map(h -> (question.floors().isEmpty() ? checks : finals)[h - 1])
                        .toList());
    }
}
