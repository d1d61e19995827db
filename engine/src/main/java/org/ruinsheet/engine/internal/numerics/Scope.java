package org.ruinsheet.engine.internal.numerics;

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
    /** The heap that one calculation at the limit of cells may need. */
    private static final long BYTES_PER_TURN = 48L * Work.MOST_CELLS;

    private static final Semaphore TURNS =
            new Semaphore((int) Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_TURN), true);
    private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

    private final Thread owner;
    private boolean needsTurn;

    private Scope(Thread owner, boolean needsTurn) {
        this.owner = owner;
        this.needsTurn = needsTurn;
    }

    /** The scope that this thread is in; outside any, one that takes no turns. */
    static Scope current() {
        Scope scope = CURRENT.get();
        return scope != null ? scope : new Scope(Thread.currentThread(), false);
    }

    /** Runs a calculation for the current thread. */
    public static <T> T run(Supplier<T> calculation) {
        return CURRENT.get() != null ? calculation.get() : new Scope(Thread.currentThread(), true).runPart(calculation);
    }

    /** Runs a part of this calculation that takes its own turn, unless this one has a turn already. */
    <T> T runPart(Supplier<T> calculation) {
        boolean waits = needsTurn();
        Scope part = new Scope(owner, waits);
        Scope outer = CURRENT.get();
        CURRENT.set(part);
        try {
            return calculation.get();
        } finally {
            CURRENT.set(outer);
            if (waits && !part.needsTurn()) {
                TURNS.release();
            }
        }
    }

    void requireUncancelled() {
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
