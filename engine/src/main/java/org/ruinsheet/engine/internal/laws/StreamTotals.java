package org.ruinsheet.engine.internal.laws;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Caches;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.Mesh;

/** The latest joint laws of streams before their aggregate terms. These are most of a kernel's work, and no premium changes them. */
final class StreamTotals {
    private static final Cache<List<?>, Costed> RECENT = Caches.recent(16).build();
    private static final double MOST_CELLS = Budget.MOST_CELLS / 8.0;

    private record Costed(Grid totals, double work) {}

    private StreamTotals() {}

    /** A last cell up to an eighth further on, so that near premiums ask for the same. */
    static int sharedCap(int cap, Mesh mesh) {
        return mesh.literal() ? cap : Math.min(Decimals.FAR, cap | (Integer.highestOneBit(Math.max(8, cap)) / 8 - 1));
    }

    static Grid of(PeriodLoss period, Mesh mesh, Aggregator aggregator, Budget budget) {
        List<?> key = List.of(
                period.law(), period.cession().shares(), period.cession().attritional(), mesh, aggregator);
        Costed known = RECENT.getIfPresent(key);
        if (known != null) {
            // Refinement decides by the work of each level, which must not hang on the calls before.
            budget.charge(known.work);
            return known.totals;
        }
        Budget own = budget.part();
        Grid totals = own.attempt(part ->
                        new Kernels(aggregator, part).ofStreams(period, mesh).dense(part))
                .orAbandon();
        if (totals.box().volume() <= MOST_CELLS) {
            RECENT.put(key, new Costed(totals, own.spent()));
        }
        return totals;
    }
}
