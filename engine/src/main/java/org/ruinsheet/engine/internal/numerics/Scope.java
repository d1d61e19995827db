package org.ruinsheet.engine.internal.numerics;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/**
 * One caller's calculation, on whichever threads it runs. It knows whose interrupt cancels it, and makes calculations
 * with large lattices take turns, so that a spreadsheet's threads together stay within the heap.
 */
public final class Scope {
    /** The heap that one calculation at the limit of cells may need. */
    private static final long BYTES_PER_TURN = 48L * Work.MOST_CELLS;

    private static final Semaphore TURNS =
            new Semaphore((int) Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_TURN), true);
    private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

    private final Thread owner;

    /** In a trial, the effort that all its parts together may still spend. */
    private final @Nullable AtomicLong left;

    private boolean needsTurn;

    private Scope(Thread owner, @Nullable AtomicLong left, boolean needsTurn) {
        this.owner = owner;
        this.left = left;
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
        Scope outer = current();
        return new Scope(outer.owner, new AtomicLong((long) effort), outer.needsTurn()).runPart(calculation);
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
        Scope part = new Scope(owner, left, waits);
        try {
            return part.enter(calculation);
        } finally {
            if (waits && !part.needsTurn()) {
                TURNS.release();
            }
        }
    }

    /** Refuses now if a trial cannot afford this effort. */
    void expect(double effort) {
        requireUncancelled();
        if (left != null && effort > left.get()) {
            throw new Overload("more work than a trial may take", 2);
        }
    }

    void spend(double effort) {
        if (left != null) {
            left.addAndGet((long) -effort);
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
