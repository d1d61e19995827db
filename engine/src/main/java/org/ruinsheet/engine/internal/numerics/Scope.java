package org.ruinsheet.engine.internal.numerics;

import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/**
 * One caller's calculation, on whichever threads it runs. It knows whose interrupt cancels it, and makes calculations
 * with large lattices take turns, so that a spreadsheet's threads together stay within the heap.
 */
public final class Scope {
    /** What to do about a search that takes too long. */
    static final String CHEAPER =
            "a shorter horizon, a wider span or a looser tolerance, such as Auto(tolerance=0.001).";

    /** The heap that one calculation at the limit of cells may need. */
    private static final long BYTES_PER_TURN = 48L * Work.MOST_CELLS;

    private static final Semaphore TURNS =
            new Semaphore((int) Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_TURN), true);
    private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

    private final Thread owner;

    /** In a trial or a search, what all its parts share. */
    private final @Nullable Budget budget;

    private boolean needsTurn;

    private Scope(Thread owner, @Nullable Budget budget, boolean needsTurn) {
        this.owner = owner;
        this.budget = budget;
        this.needsTurn = needsTurn;
    }

    /** The scope that this thread is in; outside any, one that takes no turns. */
    static Scope current() {
        Scope scope = CURRENT.get();
        return scope != null ? scope : new Scope(Thread.currentThread(), null, false);
    }

    /** Runs a calculation for the current thread. */
    public static <T> T run(Supplier<T> calculation) {
        return CURRENT.get() != null
                ? calculation.get()
                : new Scope(Thread.currentThread(), null, true).runPart(calculation);
    }

    /** Runs a calculation that is overloaded once all its solves together have taken this effort. */
    public static <T> T trial(double effort, Supplier<T> calculation) {
        return watched(
                effort,
                () -> {
                    throw new Overload("more work than a trial may take", 2);
                },
                calculation);
    }

    /** Runs a calculation, and an alarm before each step that is to take it past this effort. */
    public static <T> T watched(double effort, Runnable alarm, Supplier<T> calculation) {
        Scope outer = current();
        return outer.within(new Budget(effort, Budget.Sight.FORECAST, alarm, outer.budget), calculation);
    }

    /** The same, but a step that its own solver refuses raises no alarm. */
    static <T> T planned(double effort, Runnable alarm, Supplier<T> calculation) {
        Scope outer = current();
        return outer.within(new Budget(effort, Budget.Sight.PLANNED, alarm, outer.budget), calculation);
    }

    /** Runs a calculation of many solves, which is refused once they have overrun the limit on a search. */
    public static <T> T search(Supplier<T> calculation) {
        Scope outer = current();
        if (outer.budget != null && !outer.budget.isAhead()) {
            return calculation.get();
        }
        Runnable refusal = () -> {
            throw new RuinException("method: this search needs more than the work that one may take. Use " + CHEAPER);
        };
        return limited(Work.OVERRUN * Work.MOST_IN_SEARCH, refusal, calculation);
    }

    /** Runs a calculation, and an alarm before each step that does take it past this effort. */
    static <T> T limited(double effort, Runnable alarm, Supplier<T> calculation) {
        Scope outer = current();
        return outer.within(new Budget(effort, Budget.Sight.SPENT, alarm, outer.budget), calculation);
    }

    /** The effort so far of the innermost trial or search. */
    public static double spent() {
        return Objects.requireNonNull(current().budget).spent();
    }

    /** The largest share of a solve's limit on work, cells or heap that the innermost trial or search has been granted. */
    public static double strain() {
        return Objects.requireNonNull(current().budget).strain();
    }

    /** Notes that a step wants such a share. One beyond the limit does not count, since its solver may have another way. */
    void strain(double share) {
        if (budget != null && share <= 1) {
            budget.strain(share);
        }
    }

    private <T> T within(Budget shared, Supplier<T> calculation) {
        return new Scope(owner, shared, needsTurn()).runPart(calculation);
    }

    /** Runs a step of this calculation on the current thread. */
    <T> T enter(Supplier<T> step) {
        Scope outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return step.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Runs a part of this calculation that takes its own turn, unless this one has a turn already. */
    <T> T runPart(Supplier<T> calculation) {
        boolean waits = needsTurn();
        Scope part = new Scope(owner, budget, waits);
        try {
            return part.enter(calculation);
        } finally {
            if (waits && !part.needsTurn()) {
                TURNS.release();
            }
        }
    }

    /** Refuses now if a trial cannot afford this effort, which is {@code planned} if its solver can. */
    void expect(double effort, boolean planned) {
        requireUncancelled();
        if (budget != null) {
            budget.expect(effort, planned);
        }
    }

    void spend(double effort) {
        if (budget != null) {
            budget.spend(effort);
        }
    }

    private void requireUncancelled() {
        if (owner.isInterrupted()) {
            throw new RuinException("The calculation was cancelled.");
        }
    }

    /** Waits until this calculation may hold large lattices, which it then may until it ends. */
    synchronized void takeTurn() {
        while (needsTurn) {
            requireUncancelled();
            try {
                needsTurn = !TURNS.tryAcquire(50, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RuinException("The calculation was cancelled.", e);
            }
        }
    }

    private synchronized boolean needsTurn() {
        return needsTurn;
    }
}
