package org.ruinsheet.engine.internal.numerics;

/** Looks at the heap before large arrays are made, since the limit on one array's cells cannot see how many are held. */
public final class Heap {
    /** Beyond this share, a collector may have no generation left with room for a large array. */
    private static final double USABLE = 0.8;

    private Heap() {}

    /** Throws {@link Overload} unless so many more doubles fit. */
    public static void require(double doubles) {
        Scope.current()
                .strain(Double.BYTES * doubles / (USABLE * Runtime.getRuntime().maxMemory()));
        if (excess(doubles) > 1) {
            System.gc();
            double excess = excess(doubles);
            if (excess > 1) {
                throw new Overload(
                        "more memory than the " + (Runtime.getRuntime().maxMemory() >> 20) + " MB that Java has",
                        excess);
            }
        }
    }

    private static double excess(double doubles) {
        Runtime runtime = Runtime.getRuntime();
        return (runtime.totalMemory() - runtime.freeMemory() + Double.BYTES * doubles) / (USABLE * runtime.maxMemory());
    }
}
