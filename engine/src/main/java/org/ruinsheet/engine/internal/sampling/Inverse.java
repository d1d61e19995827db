package org.ruinsheet.engine.internal.sampling;

import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.CostedCache;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.forms.Share;
import org.ruinsheet.engine.internal.laws.QuantileTables;
import org.ruinsheet.engine.internal.measure.Quantiles;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;

/**
 * From a tail probability to the amount that is exceeded with it, in a few nanoseconds. A guide table (Chen and Asau, 1974), indexed
 * by the probability's leading bits, leads to its place among the law's quantiles. Beyond those the tail goes on as a power.
 */
public final class Inverse {
    private static final CostedCache<Law, Inverse> RECENT = new CostedCache<>(256);

    /** The guide has 64 entries for each halving of the probability, down to 2^-64. */
    private static final int SHIFT = 52 - 6;

    private static final int ENTRIES = 64 << 6;

    /** Before that comes a line for each of 256 steps in a halving, down to 2^-14, where the quantiles are straight to within a share of their rise. */
    private static final int LINE_SHIFT = 52 - 8;

    private static final int LINES = 14 << 8;
    private static final double STRAIGHT = 0.01;
    private static final long ONE = Double.doubleToLongBits(1);

    /** Each line's amount at its highest probability, or NaN if it has none, and its rise. */
    private final double[] lines = new double[2 * LINES];

    private final double[] tails;
    private final double[] amounts;
    private final double[] slopes;
    private final int[] guide = new int[ENTRIES];

    /** Below this probability the amount grows as its power of {@code -growth}. */
    private final double deepest;

    private final double growth;
    private final double last;

    private Inverse(Quantiles quantiles, boolean heavy) {
        int size = quantiles.size();
        tails = IntStream.range(0, size).mapToDouble(quantiles::tail).toArray();
        amounts = IntStream.range(0, size).mapToDouble(quantiles::amount).toArray();
        slopes = new double[size];
        for (int knot = 1; knot < size; knot++) {
            double mass = tails[knot - 1] - tails[knot];
            slopes[knot] = mass == 0 ? 0 : (amounts[knot] - amounts[knot - 1]) / mass;
        }
        for (int entry = 0, knot = 1; entry < ENTRIES; entry++) {
            double highest = Double.longBitsToDouble(Double.doubleToLongBits(1) - ((long) entry << SHIFT));
            while (tails[knot] >= highest) {
                knot++;
            }
            guide[entry] = knot;
        }
        // A table's last decades are its least accurate.
        deepest = heavy ? 100 * Math.max(1e-100, tails[size - 2]) : 0;
        last = quantiles.at(deepest);
        growth = heavy ? Math.log(last / quantiles.at(100 * deepest)) / Math.log(100) : 0;
        for (int line = 0, knot = 1; line < LINES; line++) {
            double highest = Double.longBitsToDouble(ONE - ((long) line << LINE_SHIFT));
            double lowest = Double.longBitsToDouble(ONE - ((line + 1L) << LINE_SHIFT));
            double start = byKnots(highest);
            double rise = byKnots(lowest) - start;
            boolean straight = lowest > deepest;
            for (; tails[knot] >= lowest; knot++) {
                straight &= Math.abs(start + rise * (highest - tails[knot]) / (highest - lowest) - amounts[knot])
                                <= STRAIGHT * rise

                        // An atom stays exact.
                        && !(amounts[knot] == amounts[knot + 1] && tails[knot] > tails[knot + 1])
                        && !(amounts[knot] == amounts[knot - 1] && tails[knot] < tails[knot - 1]);
            }
            lines[2 * line] = straight ? start : Double.NaN;
            lines[2 * line + 1] = rise / (1L << LINE_SHIFT);
        }
    }

    public static Inverse of(Law law, Budget budget) {
        return RECENT.get(law, budget, own -> new Inverse(QuantileTables.of(law, own), isHeavy(law)));
    }

    /** The order of the moments from which they are infinite, as far as the tail shows. */
    public static double tailIndex(Law law, Budget budget) {
        if (!isHeavy(law)) {
            return Double.POSITIVE_INFINITY;
        }
        return Measures.isExplicit(law)
                ? 1 / of(law, budget).growth
                : Parts.inner(law).stream()
                        .mapToDouble(inner -> tailIndex(inner, budget))
                        .min()
                        .orElseThrow();
    }

    /** For a tail probability above 0 and up to 1. */
    public double at(double tail) {
        long below = ONE - Double.doubleToRawLongBits(tail);
        long line = below >> LINE_SHIFT;
        if (line < LINES && !Double.isNaN(lines[2 * (int) line])) {
            return lines[2 * (int) line] + lines[2 * (int) line + 1] * (double) (below & ((1L << LINE_SHIFT) - 1));
        }
        return byKnots(tail);
    }

    private double byKnots(double tail) {
        if (tail < deepest) {
            return last * Math.pow(deepest / tail, growth);
        }
        int entry = (int) Math.min(ENTRIES - 1, (ONE - Double.doubleToRawLongBits(tail)) >> SHIFT);
        int knot = guide[entry];
        // The first entry holds a law's whole lower tail, so the knots within one are searched by halves.
        for (int length = (entry + 1 < ENTRIES ? guide[entry + 1] : tails.length - 1) - knot + 1;
                length > 1;
                length -= length / 2) {
            // Positive numbers order as their bits do, and a shift takes no branch that could be mispredicted.
            long below = Double.doubleToRawLongBits(tails[knot + length / 2 - 1]) - Double.doubleToRawLongBits(tail);
            knot += length / 2 & ~(int) (below >> (Long.SIZE - 1));
        }
        return amounts[knot - 1] + slopes[knot] * (tails[knot - 1] - tail);
    }

    private static boolean isHeavy(Law law) {
        if (Measures.isExplicit(law)) {
            return Measures.of(law).continuous().isHeavy();
        }
        boolean limited = law instanceof Layer layer
                && IntStream.range(0, law.parts()).allMatch(part -> Double.isFinite(layer.limitOf(part)));
        return !limited
                && !(law instanceof Share share && !share.followsTail())
                && Parts.inner(law).stream().anyMatch(Inverse::isHeavy);
    }
}
