package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Horizon;

/**
 * The least capital on a solver's values. One reserve is a {@link Root}, given the others. It falls as they rise, so no reserves in
 * a box have a lower total than its low corner with the root at its high one.
 */
final class SolvedCapital implements LineSearch.Line {
    /** From this horizon on, capital is first looked for up to its square root times a period's premium. */
    private static final double LONG = 16;

    /** A root's bracket may be this many times narrower than what is in doubt anyway. */
    private static final double ROUGHLY = 4;

    private final RuinSurface surface;
    private final SearchProblem problem;
    private final double target;
    private final int last;
    private final Map<List<Double>, Root> roots = new HashMap<>();

    /** The reserve that is the root. */
    private int solved;

    private double[] least;
    private double enough;

    SolvedCapital(RuinSurface surface, double target) {
        this.surface = surface;
        this.target = target;
        problem = surface.problem();
        last = problem.demands().size() - 1;
        solved = last;
        least = new double[last + 1];
    }

    Optimum least() {
        if (last == 0) {
            double reserve = alone(surface, target);
            return new Optimum(new double[] {reserve}, reserve, reserve);
        }
        // If all but so many less one are safe enough, each with a share of the target, so is the event (Boole).
        int safe = last + 2 - problem.demands().needed();
        if (safe == last + 1) {
            least = alone(target);
        }
        enough = 1.02
                        * Arrays.stream(alone(0.9 * target / safe))
                                .sorted()
                                .limit(safe)
                                .sum()
                + problem.span();
        double room = Math.max(0, enough - Vectors.sum(least));
        // Each side of a jump takes a pass of its own, and a root needs many more readings than a choice does.
        solved = last == 1 && jumps(0, room) < jumps(1, room) ? 0 : last;
        double[] low = IntStream.rangeClosed(0, last)
                .filter(k -> k != solved)
                .mapToDouble(k -> least[k])
                .toArray();
        double[] high = Arrays.stream(low).map(own -> own + room).toArray();
        Optimum best = problem.span() > 0
                ? new BranchAndBound(
                                Collections.nCopies(last, new Choices.Multiples(problem.span())),
                                this::bounds,
                                total -> problem.span() / 2,
                                16,
                                surface.budget())
                        .minimum(
                                new Box(
                                        low,
                                        Arrays.stream(high)
                                                .map(own ->
                                                        Decimals.tidy(problem.span() * Math.ceil(own / problem.span())))
                                                .toArray()),
                                List.of(),
                                Double.POSITIVE_INFINITY)
                : new LineSearch(
                                this,
                                low[0],
                                high[0],
                                new KnownJumps(
                                        surface.jumps(1 - solved, high[0], target).entrySet().stream()
                                                .map(jump -> new KnownJumps.Jump(jump.getKey(), true, jump.getValue()))
                                                .toList(),
                                        high[0]),
                                solvesApart() ? 8 : 16)
                        .minimum(surface.budget());
        met(best.value(), target);
        double[] reserves =
                with(Vectors.list(best.point()), root(best.point()).find(OptionalInt.of(solved), surface, target));
        return new Optimum(reserves, Vectors.sum(reserves), problem.span() > 0 ? best.value() : best.bound());
    }

    @Override
    public List<Reading> of(List<Box> boxes, double best, double spread) {
        List<double[]> corners = boxes.stream()
                .map(box -> Vectors.list(box.high()))
                .distinct()
                .sorted(Comparator.comparingDouble(others -> others.get(0)))
                .map(Vectors::array)
                .toList();
        // A first look is as fine as its parts are wide, and a total far above the best needs little accuracy.
        double width = Math.min(spread * ROUGHLY, (enough - Vectors.sum(least)) / 16);
        List<Root> chosen = new ArrayList<>();
        ToDoubleFunction<Root> serves = root -> Math.max(
                width / ROUGHLY,
                root.totalWith(root.atLeast())
                        - chosen.stream()
                                .mapToDouble(each -> each.totalWith(each.atMost()))
                                .reduce(best, Math::min));
        // Roots that are known bracket those between them, so every other one goes first.
        for (int stride = surface.solvesApart() ? Integer.highestOneBit(corners.size()) : 1; stride > 0; stride /= 2) {
            chosen.clear();
            for (int i = 0; i < corners.size(); i += stride) {
                chosen.add(root(corners.get(i)));
            }
            Root.bracket(chosen, serves, OptionalInt.of(solved), surface, target);
        }
        return boxes.stream()
                .map(box -> root(box.high()).plus(Vectors.sum(box.low())))
                .toList();
    }

    @Override
    public boolean isBounded() {
        return true;
    }

    @Override
    public boolean solvesApart() {
        return surface.solvesApart();
    }

    @Override
    public double allowed(double total) {
        return problem.accuracy().ofAmount(total, 0);
    }

    /** Refuses an amount that does not exist. */
    static double met(double amount, double target) {
        if (Double.isInfinite(amount)) {
            throw new RuinException(
                    "target " + Numbers.exact(target)
                            + " is out of reach: no reserves keep ruin that low. Raise the premium or the target, or shorten horizon.");
        }
        return amount;
    }

    /** What the jumps that a reserve may meet come to. */
    private double jumps(int reserve, double room) {
        return surface.jumps(reserve, least[reserve] + room, target).tailMap(least[reserve]).values().stream()
                .mapToDouble(size -> size)
                .sum();
    }

    private double[] with(List<Double> others, double amount) {
        List<Double> all = new ArrayList<>(others);
        all.add(solved, amount);
        return Vectors.array(all);
    }

    private Root root(double[] others) {
        return roots.computeIfAbsent(Vectors.list(others), this::between);
    }

    /** One that is first looked for between those that are known. */
    private Root between(List<Double> others) {
        double most = enough - Vectors.sum(least) + least[solved];
        double low = least[solved];
        double high = most;
        for (Map.Entry<List<Double>, Root> known : roots.entrySet()) {
            low = isAtMost(others, known.getKey())
                    ? Math.max(low, known.getValue().atLeast())
                    : low;
            high = isAtMost(known.getKey(), others)
                    ? Math.min(high, known.getValue().atMost())
                    : high;
        }
        double margin = Math.max(problem.span(), allowed(enough) / 8);
        return new Root(amount -> with(others, amount), least[solved], low - margin, high + margin, most);
    }

    private static boolean isAtMost(List<Double> some, List<Double> others) {
        return IntStream.range(0, some.size()).allMatch(k -> some.get(k) <= others.get(k));
    }

    /** The reserve with which each party by itself meets a target. */
    double[] alone(double chance) {
        return IntStream.rangeClosed(0, last)
                .mapToDouble(k -> alone(surface.ofHolder(k), chance))
                .toArray();
    }

    private double alone(RuinSurface one, double chance) {
        double periods =
                problem.horizon() instanceof Horizon.Time end && end.time() >= LONG ? Math.sqrt(end.time()) : 1;
        Root root = new Root(
                amount -> new double[] {amount},
                0,
                0,
                Math.max(periods * problem.scale(), 16 * problem.span()),
                1e15 * problem.scale());
        return met(root.find(OptionalInt.of(0), one, chance), target);
    }
}
