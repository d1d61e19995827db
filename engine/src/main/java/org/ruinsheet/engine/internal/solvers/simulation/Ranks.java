package org.ruinsheet.engine.internal.solvers.simulation;

/** A radix sort. The JIT takes as long over {@code Arrays.sort} as several simulations take. */
final class Ranks {
    private static final int DIGITS = 1 << Byte.SIZE;

    private Ranks() {}

    /** The places of amounts that are not negative, from the least up. Their bits order as they do. */
    static int[] of(float[] amounts) {
        int[] order = new int[amounts.length];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
        }
        for (int shift = 0; shift < Float.SIZE; shift += Byte.SIZE) {
            order = byDigit(amounts, order, shift);
        }
        return order;
    }

    private static int[] byDigit(float[] amounts, int[] order, int shift) {
        int[] starts = new int[DIGITS + 1];
        for (float amount : amounts) {
            starts[digit(amount, shift) + 1]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            starts[digit] += starts[digit - 1];
        }
        int[] sorted = new int[order.length];
        for (int place : order) {
            sorted[starts[digit(amounts[place], shift)]++] = place;
        }
        return sorted;
    }

    private static int digit(float amount, int shift) {
        return (Float.floatToRawIntBits(amount) >>> shift) & (DIGITS - 1);
    }
}
