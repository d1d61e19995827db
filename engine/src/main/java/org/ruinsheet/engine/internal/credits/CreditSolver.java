package org.ruinsheet.engine.internal.credits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Answers by the credits walk, and throws {@link Overload} for what that cannot serve. */
public final class CreditSolver implements Solver {
    /** Inclusion and exclusion takes a term for each set of the lines. */
    private static final int MOST_LINES_IN_SETS = 12;

    private static final double ROUNDING = 1e-13;
    private static final String BASIS = "Auto: credits walk, exact but for its far end; error estimate";

    private final Lines lines;
    private final int parties;
    private final Accuracy accuracy;
    private final CreditTables tables;

    /** A value for one funding and horizon. */
    private record Estimate(double value, double error) {}

    public CreditSolver(Lines lines, Accuracy accuracy) {
        this.lines = lines;
        this.accuracy = accuracy;
        parties = lines.premiums().size();
        tables = new CreditTables(lines, accuracy);
    }

    /** Whether the claims of at least one line are made of exponential phases. */
    public static boolean servesAny(Lines lines) {
        return IntStream.range(0, lines.premiums().size()).anyMatch(line -> Debits.exist(lines.claim(), 1 << line));
    }

    @Override
    public List<Bounds> survival(Question question) {
        for (double floor : question.floors()) {
            require(floor == 0, "a lattice for floors");
        }
        require(
                question.floors().isEmpty() || !(question.event() instanceof Event.Sum || isTogether(question)),
                "a lattice for floors");
        Work work = Work.start();
        Map<Horizon, Estimate[]> results = new HashMap<>();
        for (List<Horizon> horizons : byKind(question.horizons())) {
            Estimate[][] survival = new Pass(question.fundings(), horizons, work).survival(question.event());
            for (int k = 0; k < survival.length; k++) {
                results.put(horizons.get(k), survival[k]);
            }
        }
        List<Bounds> bounds = new ArrayList<>();
        for (int f = 0; f < question.fundings().size(); f++) {
            for (Horizon horizon : question.horizons()) {
                Estimate each = Objects.requireNonNull(results.get(horizon))[f];
                require(each.error <= accuracy.ofSurvival(each.value, question), "a longer credits walk");
                bounds.add(new Bounds(each.value - each.error, each.value, each.value + each.error, BASIS));
            }
        }
        return bounds;
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        if (horizon instanceof Horizon.Ultimate) {
            throw new RuinException("horizon cannot be \"ultimate\" for a profit; give a time or a number of claims.");
        }
        Pass pass = new Pass(List.of(funding), List.of(horizon), Work.start());
        Estimate survival = pass.survival(Event.ANY)[0][0];
        double[] weighted = new double[parties];
        for (int party = 0; party < parties; party++) {
            Estimate surplus = pass.expected(
                            CreditTask.byLine(Events.everyone(parties), false, new Payoff.FinalSurplus(party)))[0][0];
            require(
                    survival.value < 1e-9 || surplus.error + survival.error <= accuracy.tolerance() * survival.value,
                    "a longer credits walk");
            weighted[party] = surplus.value - funding.reserves().get(party) * survival.value;
        }
        return Solver.givenSurvival(weighted, survival.value);
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        Pass pass = new Pass(fundings, List.of(horizon), Work.start());
        CreditTask task = CreditTask.byLine(Events.everyone(parties), false, cost);
        Debit debit = Debits.of(lines.claim(), task.lines());
        double size = cost.isAmount() ? debit.mean(task.lines()) : 1;
        List<Double> values = new ArrayList<>();
        for (Estimate each : pass.expected(task)[0]) {
            require(each.error * size <= accuracy.ofPenalty(each.value, cost, size), "a longer credits walk");
            values.add(each.value);
        }
        return values;
    }

    /** Splits a set of lines into sets that share no claim event. */
    private List<Integer> unlinked(int set) {
        Debit debit = Debits.of(lines.claim(), set);
        List<Integer> groups = new ArrayList<>();
        for (int rest = set; rest != 0; ) {
            int group = Integer.lowestOneBit(rest);
            while (debit.linked(group) != group) {
                group = debit.linked(group);
            }
            groups.add(group);
            rest &= ~group;
        }
        return groups;
    }

    /** Survival has no jumps, if the claims are of the kind that the walk serves. */
    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most) {
        Debits.of(lines.claim(), 1 << party);
        return List.of();
    }

    private static boolean isTogether(Question question) {
        return question.event() instanceof Event.Together;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Overload(otherwise, Double.POSITIVE_INFINITY);
        }
    }

    /** The different horizons of each kind, the shortest first. Far ones stand apart, since they may be for ever. */
    private Collection<List<Horizon>> byKind(List<Horizon> horizons) {
        Map<List<?>, List<Horizon>> kinds = new LinkedHashMap<>();
        for (Horizon horizon : new LinkedHashSet<>(horizons)) {
            kinds.computeIfAbsent(List.of(horizon.getClass(), Plan.isFar(lines, horizon)), kind -> new ArrayList<>())
                    .add(horizon);
        }
        kinds.values().forEach(kind -> kind.sort(Comparator.comparingDouble(Plan::length)));
        return kinds.values();
    }

    /** Results by horizon and funding, for horizons of one kind. */
    private final class Pass {
        private final List<Funding> fundings;
        private final List<Horizon> horizons;
        private final Work work;
        private final Map<CreditTask, Estimate[][]> done = new HashMap<>();

        Pass(List<Funding> fundings, List<Horizon> horizons, Work work) {
            this.fundings = fundings;
            this.horizons = horizons;
            this.work = work;
            for (Funding funding : fundings) {
                for (double extra : funding.extra()) {
                    require(extra == 0, "a lattice for other premiums");
                }
            }
        }

        Estimate[][] survival(Event event) {
            int everyone = Events.everyone(parties);
            if (event instanceof Event.Sum) {
                return survival(new CreditTask(List.of(everyone), false, Payoff.Cost.RUIN));
            }
            if (event instanceof Event.Together) {
                return survival(CreditTask.byLine(everyone, true, Payoff.Cost.RUIN));
            }
            require(Events.needed(event, parties) == 1 || parties <= MOST_LINES_IN_SETS, "fewer lines");
            Estimate[][] sum = constant(0);
            // The dearest first, so that a refusal comes before the others have been solved.
            List<Events.Part> parts = new ArrayList<>(Events.parts(event, parties));
            parts.sort(Comparator.comparingInt(part -> -Integer.bitCount(part.parties())));
            for (Events.Part part : parts) {
                double weight = part.coefficient();
                combine(
                        sum,
                        allSurvive(part.parties()),
                        (a, b) -> new Estimate(a.value + weight * b.value, a.error + Math.abs(weight) * b.error));
            }
            return sum;
        }

        /** Lines that share no shock are independent, unless they share the count of claims or Erlang waits. */
        private Estimate[][] allSurvive(int set) {
            boolean linked = lines.waitPhases() > 1 || horizons.get(0) instanceof Horizon.Claims;
            Estimate[][] product = constant(1);
            for (int group : linked ? List.of(set) : unlinked(set)) {
                combine(
                        product,
                        survival(CreditTask.byLine(group, false, Payoff.Cost.RUIN)),
                        (a, b) -> new Estimate(a.value * b.value, a.error + b.error));
            }
            return product;
        }

        private Estimate[][] survival(CreditTask task) {
            if (horizons.get(0) instanceof Horizon.Ultimate && isCertain(task)) {
                return constant(0);
            }
            Estimate[][] survival = constant(1);
            combine(survival, expected(task), (one, ruin) -> new Estimate(1 - ruin.value, ruin.error));
            return survival;
        }

        private boolean isCertain(CreditTask task) {
            Debit debit = Debits.of(lines.claim(), task.lines());
            long doomed = task.axes().stream()
                    .filter(axis -> new CreditDrift(lines, debit, axis, 0).isDoomed())
                    .count();
            return doomed >= (task.together() ? task.axes().size() : 1);
        }

        Estimate[][] expected(CreditTask task) {
            Estimate[][] known = done.get(task);
            if (known != null) {
                return known;
            }
            Estimate[][] result = new Estimate[horizons.size()][fundings.size()];
            tables.visit(task, fundings, horizons, work, (table, k) -> {
                for (int f = 0; f < fundings.size(); f++) {
                    work.expect(0);
                    result[k][f] = new Estimate(table.at(task.reserves(fundings.get(f))), table.error() + ROUNDING);
                }
            });
            done.put(task, result);
            return result;
        }

        private Estimate[][] constant(double value) {
            Estimate[][] table = new Estimate[horizons.size()][fundings.size()];
            for (Estimate[] row : table) {
                Arrays.fill(row, new Estimate(value, 0));
            }
            return table;
        }

        private void combine(
                Estimate[][] into, Estimate[][] other, BiFunction<Estimate, Estimate, Estimate> operation) {
            for (int k = 0; k < into.length; k++) {
                for (int f = 0; f < into[k].length; f++) {
                    into[k][f] = operation.apply(into[k][f], other[k][f]);
                }
            }
        }
    }
}
