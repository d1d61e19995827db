package org.ruinsheet.engine.internal.numerics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;

/** Works out the candidates of a search, each a whole calculation, on all cores. */
public final class Candidates {
    /** Whole calculations that run at once; each may need its own lattices. */
    private static final int MOST_AT_ONCE = 4;

    /** Of more candidates than this, two are worked out first, to forecast the rest. */
    private static final int FEW = 8;

    private Candidates() {}

    /** Ends the first two candidates; no solver catches it. */
    private static final class TooDear extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /**
     * The results in order. The first failure ends them all.
     *
     * @param kind what the candidates are, in the plural
     */
    public static <T> List<T> each(int count, String kind, IntFunction<T> task) {
        return Scope.search(() -> {
            Map<Integer, T> results = new ConcurrentSkipListMap<>();
            if (count > FEW) {
                double before = Scope.spent();
                sample(count, kind, task, results);
                requireAffordable((Scope.spent() - before) / 2, count, kind);
            }
            run(IntStream.range(0, count).filter(i -> !results.containsKey(i)).toArray(), task, results);
            return List.copyOf(results.values());
        });
    }

    /** Works out two candidates, but breaks off both as soon as one plans to take the share of two. */
    private static <T> void sample(int count, String kind, IntFunction<T> task, Map<Integer, T> results) {
        AtomicBoolean tooDear = new AtomicBoolean();
        Runnable stop = () -> {
            if (tooDear.get()) {
                throw new TooDear();
            }
        };
        Runnable alarm = () -> {
            tooDear.set(true);
            stop.run();
        };
        try {
            run(
                    new int[] {(int) (0.382 * count), (int) (0.618 * count)},
                    i -> Scope.watched(
                            0, stop, () -> Scope.planned(2 * Work.MOST_IN_SEARCH / count, alarm, () -> task.apply(i))),
                    results);
        } catch (TooDear dear) {
            throw new RuinException(
                    "method: " + count + " " + kind + " would need more than the work that a search may take."
                            + " Use fewer, or " + Scope.CHEAPER,
                    dear);
        }
    }

    private static void requireAffordable(double each, int count, String kind) {
        double rest = each * (count - 2);
        double excess = (Scope.spent() + rest) / Work.MOST_IN_SEARCH;
        if (excess > 1) {
            throw new RuinException("method: " + count + " " + kind + " would need " + Work.share(excess)
                    + " the work that a search may take, which is enough for about "
                    + Numbers.brief(Math.max(1, Math.floor(Work.MOST_IN_SEARCH / each / 2)), 1) + " of them. Or use "
                    + Scope.CHEAPER);
        }
    }

    private static <T> void run(int[] indices, IntFunction<T> task, Map<Integer, T> results) {
        Scope scope = Scope.current();
        SharedLoop.run(indices.length, MOST_AT_ONCE, k -> {
            scope.expect(0, true);
            results.put(indices[k], scope.runPart(() -> task.apply(indices[k])));
        });
    }
}
