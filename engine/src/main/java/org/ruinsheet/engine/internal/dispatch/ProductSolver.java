package org.ruinsheet.engine.internal.dispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Survival where the watched lines fall into independent sets: each set is solved alone, and their numbers of ruins are added up. */
final class ProductSolver implements Solver {
    static final Set<Feature> SUPPORTS = Set.of(
            Feature.PERIODS,
            Feature.CONTINUOUS_TIME,
            Feature.VARYING_INCOME,
            Feature.FALLING_INCOME,
            Feature.INTEREST,
            Feature.VARYING_CLAIMS,
            Feature.TIME_HORIZON,
            Feature.ULTIMATE_HORIZON,
            Feature.FLOORS);

    private final SurplusProcess process;
    private final Accuracy accuracy;
    private final Budget call;
    private final List<Integer> independent;
    private final Map<List<?>, SolverList> solvers = new ConcurrentHashMap<>();

    ProductSolver(SurplusProcess process, Accuracy accuracy, Budget call) {
        this.process = process;
        this.accuracy = accuracy;
        this.call = call;
        independent = process.claims().independentSets(process.parties());
    }

    @Override
    public List<Estimate> survival(Question question, Budget budget) {
        int watched = Events.watched(question.event(), process.parties());
        List<Integer> sets = independent.stream()
                .map(set -> set & watched)
                .filter(set -> set != 0)
                .toList();
        if (sets.size() < 2 || question.event() instanceof Event.Sum || question.event() instanceof Event.Together) {
            throw Abandoned.unsupported("independent lines");
        }
        int needed = Events.needed(question.event(), process.parties());
        Map<List<?>, List<Estimate>> known = new HashMap<>();
        // By set and number, the chances that at least so many of its parties are ruined.
        List<Map<Integer, List<Estimate>>> ruins = new ArrayList<>();
        for (int set : sets) {
            int size = Integer.bitCount(set);
            Map<Integer, List<Estimate>> own = new TreeMap<>();
            for (int count = Math.max(1, needed - Integer.bitCount(watched) + size);
                    count <= Math.min(size, needed);
                    count++) {
                own.put(count, ruin(question, set, count, sets.size(), known, budget));
            }
            ruins.add(own);
        }
        String basis = ruins.get(0)
                .values()
                .iterator()
                .next()
                .get(0)
                .basis()
                .replace("Auto: ", "Auto: independent lines, each by itself: ");
        return IntStream.range(0, question.size())
                .mapToObj(i -> new Estimate(
                        fewer(needed, ruins, each -> each.get(i).upper()),
                        fewer(needed, ruins, each -> each.get(i).value()),
                        fewer(needed, ruins, each -> each.get(i).lower()),
                        basis))
                .toList();
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most, Budget budget) {
        throw Abandoned.unsupported("one line by itself");
    }

    /** Fundings that agree on a set are solved once, and so are sets that are alike. */
    private List<Estimate> ruin(
            Question question, int set, int count, int among, Map<List<?>, List<Estimate>> known, Budget budget) {
        SurplusProcess lines = process.ofLines(set);
        Map<Funding, Integer> places = new LinkedHashMap<>();
        int[] rows = question.fundings().stream()
                .mapToInt(funding -> places.computeIfAbsent(funding.ofLines(set), fresh -> places.size()))
                .toArray();
        Question own = new Question(
                List.copyOf(places.keySet()),
                question.horizons(),
                Events.checked(new Event.AtLeast(count), lines.parties()),
                Parties.picked(question.floors(), set),
                question.ruin(),
                question.focus().ofLines(among, accuracy));
        SolverList list = solvers.computeIfAbsent(
                List.of(lines, among), key -> new SolverList(lines, SolverChoice.fine(accuracy.tighter(among)), call));
        List<Estimate> survival = known.computeIfAbsent(
                List.of(lines, own),
                key -> list.solve(own, budget, budget.limit(), reasons -> {
                    throw Abandoned.of(reasons.get(reasons.size() - 1).failure());
                }));
        int horizons = question.horizons().size();
        return IntStream.range(0, question.size())
                .mapToObj(i -> Guards.probability(survival.get(rows[i / horizons] * horizons + i % horizons))
                        .complement())
                .toList();
    }

    /** The chance of fewer ruins than are needed. A set's numbers that cannot lead to enough count as the least that can, less one. */
    private static double fewer(
            int needed, List<Map<Integer, List<Estimate>>> ruins, ToDoubleFunction<List<Estimate>> read) {
        double[] chances = new double[needed];
        chances[0] = 1;
        for (Map<Integer, List<Estimate>> set : ruins) {
            double[] next = new double[needed];
            double atLeast = 1;
            for (int count = Collections.min(set.keySet()) - 1; atLeast > 0; count++) {
                List<Estimate> more = set.get(count + 1);
                double beyond = more == null ? 0 : read.applyAsDouble(more);
                Vectors.addScaled(next, count, atLeast - beyond, chances, 0, needed - count);
                atLeast = beyond;
            }
            chances = next;
        }
        return Vectors.sum(chances);
    }
}
