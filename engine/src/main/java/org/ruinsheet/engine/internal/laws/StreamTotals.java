package org.ruinsheet.engine.internal.laws;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import java.util.function.Function;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Caches;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.Mesh;

/** The latest laws of totals before their aggregate terms. These are most of a kernel's work, and no premium changes them. */
final class StreamTotals<T extends Cells> {
    private static final StreamTotals<Grid> JOINT = new StreamTotals<>(16, Budget.MOST_CELLS / 8.0);
    private static final StreamTotals<Cells> SINGLE = new StreamTotals<>(128, Budget.MOST_CELLS / 128.0);

    private final Cache<List<?>, Costed<T>> recent;
    private final double mostCells;

    private record Costed<T>(T totals, double work) {}

    private StreamTotals(int capacity, double mostCells) {
        recent = Caches.recent(capacity).build();
        this.mostCells = mostCells;
    }

    /** A last cell up to an eighth further on, so that near premiums ask for the same. */
    static int sharedCap(int cap, Mesh mesh) {
        return mesh.literal() ? cap : Math.min(Decimals.FAR, cap | (Integer.highestOneBit(Math.max(8, cap)) / 8 - 1));
    }

    static Grid of(PeriodLoss period, Mesh mesh, Aggregator aggregator, Budget budget) {
        return JOINT.get(
                List.of(
                        period.law(),
                        period.cession().shares(),
                        period.cession().attritional(),
                        mesh,
                        aggregator),
                budget,
                part -> new Kernels(aggregator, part).ofStreams(period, mesh).dense(part));
    }

    /** That of a loss of one party, on a mesh of one axis. */
    static Line line(PeriodLoss loss, Mesh mesh, Aggregator aggregator, Budget budget) {
        return SINGLE.get(List.of(loss, mesh, aggregator), budget, part -> new Kernels(aggregator, part).of(loss, mesh))
                .marginal(0);
    }

    private T get(List<?> key, Budget budget, Function<Budget, T> compute) {
        Costed<T> known = recent.getIfPresent(key);
        if (known != null) {
            // Refinement decides by the work of each level, which must not hang on the calls before.
            budget.charge(known.work);
            return known.totals;
        }
        Budget own = budget.part();
        T totals = own.attempt(compute).orAbandon();
        if (totals.box().volume() <= mostCells) {
            recent.put(key, new Costed<>(totals, own.spent()));
        }
        return totals;
    }
}
