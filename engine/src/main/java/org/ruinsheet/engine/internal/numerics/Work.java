package org.ruinsheet.engine.internal.numerics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.check.Numbers;

/**
 * The effort of one calculation: it enforces the limits, notices a cancellation and shares loops among the cores.
 *
 * <p>Effort is counted, not timed, so a result never depends on the machine. A unit is about a nanosecond on one core.
 */
public final class Work {
    /** The most effort that one call may take. */
    public static final double MOST_EFFORT = 1.2e11;

    /** The most doubles in one array: 128 MB. */
    public static final int MOST_CELLS = 1 << 24;

    /** Below this effort, waking a second core costs more than it saves. */
    private static final double PARALLEL_FROM = 2e6;

    /** Whole calculations that run at once; each may need its own lattices. */
    private static final int MOST_TASKS = 4;

    /** A calculation with an array this long takes its turn with other such. */
    private static final int LARGE = 1 << 18;

    private final Scope scope;
    private final double mostEffort;
    private final int mostCells;
    private final AtomicLong spent = new AtomicLong();

    private Work(Scope scope, double mostEffort, int mostCells) {
        this.scope = scope;
        this.mostEffort = mostEffort;
        // A calculation holds up to six arrays of doubles at once.
        this.mostCells = (int) Math.min(mostCells, Runtime.getRuntime().maxMemory() / 48);
    }

    /** A calculation that ends when the calling thread is interrupted. */
    public static Work start() {
        return new Work(Scope.current(), MOST_EFFORT, MOST_CELLS);
    }

    /** A part of this calculation with limits, and a count, of its own. */
    public Work part(double effort, int cells) {
        return new Work(scope, effort, cells);
    }

    public double spent() {
        return (double) spent.get();
    }

    /** Counts effort that is about to be spent. */
    public void spend(double effort) {
        expect(effort);
        spent.addAndGet((long) effort);
    }

    /** Refuses now if this much more effort would pass the limit. */
    public void expect(double effort) {
        scope.requireUncancelled();
        double excess = (spent() + effort) / mostEffort;
        if (!(excess <= 1)) {
            throw new Overload(Numbers.brief(excess, 2) + " times the work that one call may take", excess);
        }
    }

    /** The length of an array that is about to be allocated. */
    public int cells(double count) {
        if (!(count <= mostCells)) {
            throw new Overload(
                    Numbers.brief(count, 2) + " lattice cells, where the limit is " + mostCells, count / mostCells);
        }
        if (count > LARGE) {
            scope.takeTurn();
        }
        return (int) Math.max(0, count);
    }

    /** The results of tasks that are each worth a core, in order. The first failure ends them all. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicInteger next = new AtomicInteger();
        Map<Integer, T> results = new ConcurrentSkipListMap<>();
        ConcurrentSkipListMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
        forEach(Math.min(count, MOST_TASKS), PARALLEL_FROM, worker -> {
            while (failures.isEmpty()) {
                int i = next.getAndIncrement();
                if (i >= count) {
                    return;
                }
                try {
                    expect(0);
                    results.put(i, scope.runPart(() -> task.apply(i)));
                } catch (RuntimeException e) {
                    failures.put(i, e);
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
        return List.copyOf(results.values());
    }

    /** Runs {@code body} for 0 to count - 1, on all cores if the loop's whole effort is worth it. */
    public static void forEach(int count, double effort, IntConsumer body) {
        if (count > 1 && effort >= PARALLEL_FROM) {
            IntStream.range(0, count).parallel().forEach(body);
        } else {
            for (int i = 0; i < count; i++) {
                body.accept(i);
            }
        }
    }
}
