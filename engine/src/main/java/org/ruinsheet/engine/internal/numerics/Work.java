package org.ruinsheet.engine.internal.numerics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ruinsheet.engine.internal.check.Numbers;

/**
 * The effort of one calculation: it enforces the limits, notices a cancellation and shares loops among the cores.
 *
 * <p>Effort is counted, not timed, so a result never depends on the machine. A unit is about a nanosecond on one core.
 */
public final class Work {
    /** The most effort that one solve may take. */
    public static final double MOST_EFFORT = 1.2e11;

    /** The most that all the solves of a search may take together. */
    public static final double MOST_IN_SEARCH = 5 * MOST_EFFORT;

    /** The most doubles in one array: 128 MB. */
    public static final int MOST_CELLS = 1 << 24;

    /** By these factors a solve may pass the limits on effort and on cells, once its forecast has been within them. */
    public static final int OVERRUN = 2;

    private static final int OVERRUN_OF_CELLS = 3;

    /** Below this effort, waking a second core costs more than it saves. */
    private static final double PARALLEL_FROM = 2e6;

    /** A calculation with an array this long takes its turn with other such. */
    private static final int LARGE = 1 << 18;

    private static final int MODERATE = 1 << 15;

    /** A step may make so many arrays of the length that it has asked for. */
    private static final int COPIES = 3;

    private final Scope scope;
    private volatile double mostEffort;
    private volatile int mostCells;
    private volatile double stepShare = 1;
    private final AtomicLong spent = new AtomicLong();
    private final AtomicInteger longest = new AtomicInteger();

    private Work(Scope scope, double mostEffort, int mostCells) {
        this.scope = scope;
        this.mostEffort = mostEffort;
        this.mostCells = fitting(mostCells);
    }

    /** A calculation holds up to six arrays of doubles at once. */
    private static int fitting(int cells) {
        return (int) Math.min(cells, Runtime.getRuntime().maxMemory() / 48);
    }

    /** A calculation that ends when the calling thread is interrupted. */
    public static Work start() {
        return new Work(Scope.current(), MOST_EFFORT, MOST_CELLS);
    }

    /** A part of this calculation with limits, and a count, of its own. */
    public Work part(double effort, int cells) {
        return new Work(scope, effort, cells);
    }

    /** From now on this part has the limits of a whole call. */
    public void widen() {
        mostEffort = MOST_EFFORT;
        mostCells = fitting(MOST_CELLS);
    }

    /** From now on it may overrun them. */
    public void admit() {
        mostEffort = OVERRUN * MOST_EFFORT;
        // Only into a heap with room to spare.
        mostCells = Math.max(fitting(MOST_CELLS), fitting(2 * OVERRUN_OF_CELLS * MOST_CELLS) / 2);
    }

    /** Runs a step that is only this share of the effort to come, and so is overloaded by that share of the limit. */
    public <T> T within(double share, Supplier<T> step) {
        double before = stepShare;
        stepShare = share * before;
        try {
            return step.get();
        } finally {
            stepShare = before;
        }
    }

    /** The longest array so far. */
    public int longest() {
        return longest.get();
    }

    public double spent() {
        return (double) spent.get();
    }

    /** Counts effort that is about to be spent. */
    public void spend(double effort) {
        expect(effort);
        spent.addAndGet((long) effort);
        scope.spend(effort);
    }

    /** Counts what has been spent elsewhere in this calculation. */
    public void include(double effort) {
        spent.addAndGet((long) effort);
    }

    /** Refuses now if this much more effort would pass the limit. */
    public void expect(double effort) {
        double excess = (spent() + effort) / (stepShare * mostEffort);
        scope.strain((spent() + effort) / MOST_EFFORT);
        scope.expect(effort / stepShare, excess <= 1);
        if (!(excess <= 1)) {
            throw new Overload(share(excess) + " the work that one call may take", excess);
        }
    }

    /** How far a limit is passed, in words. */
    static String share(double excess) {
        return excess < 1.05 ? "more than" : Numbers.brief(excess, 2) + " times";
    }

    /** Refuses now if an array of this length would pass the limit. */
    public void expectCells(double count) {
        scope.strain(count / MOST_CELLS);
        if (!(count <= mostCells)) {
            throw new Overload(
                    Numbers.brief(count, 2) + " lattice cells, where the limit is " + mostCells, count / mostCells);
        }
    }

    /** The length of an array that is about to be allocated. */
    public int cells(double count) {
        expectCells(count);
        if (count > longest.get()) {
            longest.accumulateAndGet((int) count, Math::max);
        }
        if (count > LARGE) {
            scope.takeTurn();
        }
        // Many lines of moderate length can fill the heap too.
        if (count > MODERATE) {
            Heap.require(COPIES * count);
        }
        return (int) Math.max(0, count);
    }

    /** The results, in order, of a few tasks that are each worth a core. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        Map<Integer, T> results = new ConcurrentSkipListMap<>();
        forEach(count, PARALLEL_FROM, i -> results.put(i, task.apply(i)));
        return List.copyOf(results.values());
    }

    /** Runs {@code body} for 0 to count - 1, on all cores if the loop's whole effort is worth it. */
    public static void forEach(int count, double effort, IntConsumer body) {
        if (count > 1 && effort >= PARALLEL_FROM) {
            Scope scope = Scope.current();
            SharedLoop.run(
                    count,
                    count,
                    i -> scope.enter(() -> {
                        body.accept(i);
                        return i;
                    }));
        } else {
            for (int i = 0; i < count; i++) {
                body.accept(i);
            }
        }
    }
}
