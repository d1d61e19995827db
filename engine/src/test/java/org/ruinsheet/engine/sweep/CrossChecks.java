package org.ruinsheet.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.Budgets;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.dispatch.Costs;
import org.ruinsheet.engine.internal.laws.LawMoments;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.text.ModelText;

/** Holds Auto's other results for a random case against single probabilities, or against simulation. Each check gives its faults. */
final class CrossChecks {
    private static final Method FINER = new Method.Auto(1e-5);

    /** What Auto promises of an amount. */
    private static final double SHARE = 1e-3;

    private static final int BATCHES = 20;
    private static final int PATHS = 10_000;

    private final Model model;
    private final double[] reserves;
    private final Horizon horizon;
    private final Event event;
    private final double unit;
    private final Random random;
    private final List<String> faults = new ArrayList<>();

    /** Paths say nothing of a mean whose variance is infinite. */
    private boolean simulates = true;

    CrossChecks(RandomCase question, long seed) {
        model = Texts.model(question.model());
        reserves = Vectors.array(question.reserves());
        horizon = ModelText.horizon(question.horizon());
        event = ModelText.event(question.event());
        unit = question.unit();
        random = new Random(seed * 7919);
    }

    /** Forty sets of reserves at once, half of them round. */
    List<String> table() {
        List<double[]> rows = IntStream.range(0, 40)
                .mapToObj(k -> Arrays.stream(reserves)
                        .map(own -> 1.5 * (own + unit) * random.nextDouble())
                        .map(own -> k % 2 == 0 ? own : unit * Math.rint(2 * own / unit) / 2)
                        .toArray())
                .toList();
        double[][] table = Ruin.probabilities(model, rows, List.of(horizon), event, Method.AUTO);
        for (int k = 0; k < 4; k++) {
            double alone = ruin(rows.get(k), FINER);
            expect(Math.abs(table[k][0] - alone) <= 1.1 * promise(alone), rows.get(k), table[k][0], alone);
        }
        return faults;
    }

    /** A little more capital meets the target, and no split of a little less does, not even the best. */
    List<String> capital() {
        double target = random.nextBoolean() ? 0.005 : 0.05;
        double[] capital = Decisions.capital(model, target, horizon, event, Method.AUTO);
        double total = Vectors.sum(capital);
        double more = ruin(Vectors.scaled(capital, 1 + SHARE), FINER);
        expect(more <= target + promise(target) / 10, capital, target, more);
        double best = Decisions.bestReserves(model, (1 + SHARE) * total, horizon, event, Method.AUTO)
                .value();
        expect(best <= more + 2 * promise(more), "best split", capital, more, best);
        List<double[]> less = new ArrayList<>(List.of(Vectors.scaled(capital, 1 - SHARE)));
        less.addAll(moved(less.get(0)));
        less.add(Vectors.array(Decisions.bestReserves(model, (1 - SHARE) * total, horizon, event, Method.AUTO)
                .reserves()));
        for (double[] split : total > 0 ? less : List.<double[]>of()) {
            double ruin = ruin(split, FINER);
            expect(ruin >= target - promise(target) / 10, capital, split, target, ruin);
        }
        return faults;
    }

    /** The best split has the ruin that it claims, and others have no less. */
    List<String> split() {
        Decisions.ReserveSplit best =
                Decisions.bestReserves(model, Vectors.sum(reserves) + unit, horizon, event, Method.AUTO);
        double[] own = Vectors.array(best.reserves());
        double least = ruin(own, FINER);
        expect(Math.abs(best.value() - least) <= 1.1 * promise(least), best, least);
        for (double[] split : moved(own)) {
            double ruin = ruin(split, Method.AUTO);
            expect(ruin >= least - 3 * promise(least), best, split, ruin);
        }
        return faults;
    }

    List<String> profit() {
        return againstOthers(method -> Ruin.profit(model, reserves, horizon, method), SHARE, SHARE * SHARE * unit);
    }

    List<String> deficit() {
        return penalty(new Penalty.Deficit(List.of()), SHARE, SHARE * SHARE * unit);
    }

    List<String> discountedRuin() {
        return penalty(new Penalty.One(List.of()), 0, 1e-4);
    }

    List<String> floors() {
        double[] floors = Arrays.stream(reserves)
                .map(own -> (own + unit) * random.nextDouble())
                .toArray();
        return againstOthers(
                method -> Ruin.survival(model, List.of(reserves), List.of(horizon), event, method, floors)[0], 0, 1e-4);
    }

    List<String> times() {
        return againstOthers(
                method -> Arrays.stream(Ruin.times(model, reserves, horizon, method))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                0,
                1e-4);
    }

    private List<String> penalty(Penalty penalty, double share, double least) {
        simulates = Budgets.run(budget ->
                Costs.checked(Resolver.of(model, Method.AUTO, budget), penalty, 0, budget).unbounded().stream()
                        .allMatch(law ->
                                Double.isFinite(LawMoments.of(law, budget).variance())));
        double discount = random.nextBoolean() ? 0 : 0.05;
        return againstOthers(
                method -> Ruin.penalties(model, List.of(reserves), List.of(horizon), penalty, discount, method)[0],
                share,
                least);
    }

    /** Against a tenth of the tolerance, and against batches of paths, within seven standard errors. */
    private List<String> againstOthers(Function<Method, double[]> numbers, double share, double least) {
        double[] auto = numbers.apply(Method.AUTO);
        double[] finer = numbers.apply(FINER);
        List<double[]> batches = IntStream.rangeClosed(1, BATCHES)
                .mapToObj(seed -> numbers.apply(new Method.Simulation(PATHS, seed)))
                .toList();
        for (int i = 0; i < auto.length; i++) {
            int at = i;
            double allowed = 1.1 * Math.max(least, share * Math.abs(finer[i]));
            expect(Math.abs(auto[i] - finer[i]) <= allowed, "finer", i, auto[i], finer[i]);
            double mean = batches.stream().mapToDouble(batch -> batch[at]).sum() / BATCHES;
            double squares = batches.stream()
                    .mapToDouble(batch -> Math.pow(batch[at] - mean, 2))
                    .sum();
            double error = 7 * Math.sqrt(squares / BATCHES / (BATCHES - 1));
            // Batches that have seen too few of the paths that count do not show their error.
            boolean seen = simulates && batches.stream().allMatch(batch -> batch[at] != 0);
            expect(!seen || Math.abs(auto[i] - mean) <= allowed + error, "simulated", i, auto[i], mean, error);
        }
        return faults;
    }

    /** With small and large parts of the total moved from one party to the next. */
    private static List<double[]> moved(double[] split) {
        List<double[]> others = new ArrayList<>();
        for (int from = 0; split.length > 1 && from < split.length; from++) {
            for (double share : new double[] {0.02, 0.2, 1}) {
                double[] other = split.clone();
                other[(from + 1) % split.length] += share * other[from];
                other[from] *= 1 - share;
                others.add(other);
            }
        }
        return others;
    }

    private double ruin(double[] at, Method method) {
        return Ruin.probability(model, at, horizon, event, method);
    }

    static double promise(double probability) {
        return probability >= 1e-6 ? Math.min(1e-4, 0.01 * probability) : 1e-6;
    }

    /** The same for the simulated grade. */
    static double simulated(double probability) {
        return Math.min(1e-3, Math.max(0.03 * probability, 1e-3 - probability));
    }

    private void expect(boolean holds, Object... evidence) {
        if (!holds) {
            faults.add(Arrays.deepToString(evidence));
        }
    }
}
