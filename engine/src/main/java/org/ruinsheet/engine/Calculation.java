package org.ruinsheet.engine;

import java.util.function.Supplier;
import org.ruinsheet.engine.internal.numerics.Scope;

/** For hosts that call the engine from many threads at once. */
public final class Calculation {
    private Calculation() {}

    /** Runs calls to the engine, which wait for their turn before they allocate large lattices if the heap is small. */
    public static <T> T run(Supplier<T> calls) {
        return Scope.run(calls);
    }
}
