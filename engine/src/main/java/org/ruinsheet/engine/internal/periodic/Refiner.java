package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Refinement;

/** Chooses Auto's lattices for a frame: a span for each axis, halved from level to level. */
final class Refiner {
    /** By dimension: the fewest and the most cells across an axis on the first lattice, and the most for an exact axis. */
    private static final int[] FEWEST = {0, 128, 28, 10};

    private static final int[] MOST = {0, 2048, 150, 24};
    private static final double[] MOST_EXACT = {0, 2e6, 2000, 150};

    private final Frame frame;
    private final List<Extent> extents = new ArrayList<>();
    private final List<Boundaries> boundaries = new ArrayList<>();
    private final double[] firstSpans;

    Refiner(Ledger ledger, Frame frame, Work work) {
        this.frame = frame;
        int periods = frame.periods();
        int dimensions = frame.dimensions();
        for (PeriodLoss loss : ledger.distinctLosses(periods)) {
            int parties = frame.axes().stream().mapToInt(Frame.Axis::parties).reduce(0, (a, b) -> a | b);
            if (loss.cession().settles(parties) && frame.axes().get(0).parties() != Events.everyone(ledger.parties())) {
                dimensions = Math.max(
                        dimensions,
                        Math.min(
                                Frame.MOST_AXES, Integer.bitCount(loss.cession().streamsOf(parties))));
            }
        }
        firstSpans = new double[frame.axes().size()];
        for (int axis = 0; axis < firstSpans.length; axis++) {
            boundaries.add(new Boundaries(ledger, frame.axes().get(axis).parties(), periods));
            Lumps lumps = boundaries.get(axis).lumps();
            Extent extent =
                    Double.isInfinite(lumps.grain()) ? new Extent(1, 1, 1) : Extent.of(ledger, frame, axis, work);
            extents.add(extent);
            double wanted = Math.max(
                    extent.width() / MOST[dimensions],
                    Math.min(extent.width() / FEWEST[dimensions], extent.bulk() / 3));
            double affordable = MOST_EXACT[dimensions] * Math.pow(Math.min(1, 5.0 / periods), 1.0 / dimensions);
            double grains = Double.isFinite(lumps.grain()) ? extent.width() / lumps.grain() : Double.POSITIVE_INFINITY;
            // Where the exact lattice is dear but within reach, the levels lead to it.
            double ladder = lumps.grain() * Integer.highestOneBit((int) Math.max(1, wanted / lumps.grain()));
            firstSpans[axis] = grains <= affordable
                    ? lumps.grain()
                    : grains <= 4 * MOST_EXACT[dimensions] ? ladder : lumps.alignedSpan(wanted);
        }
        if (frame.rule() == Frame.Rule.EVERY_WITH_SUM) {
            Lumps all = Lumps.sum(boundaries.stream().map(Boundaries::lumps).toList());
            double finest = Arrays.stream(firstSpans).min().orElseThrow();
            Arrays.fill(
                    firstSpans,
                    Double.isFinite(all.grain()) && all.grain() >= finest / 8 ? all.grain() : all.alignedSpan(finest));
        }
    }

    /** A lattice on which a table may ignore atoms of up to this mass, and count them as doubt. */
    Level level(int level, double negligible) {
        List<Boundaries.Ruler> rulers = new ArrayList<>();
        for (int axis = 0; axis < firstSpans.length; axis++) {
            Boundaries.Ruler ruler = boundaries.get(axis).ruler(firstSpans[axis]);
            for (int k = 0; k < level && (!ruler.isExact() || frame.rule() == Frame.Rule.EVERY_WITH_SUM); k++) {
                ruler = boundaries.get(axis).ruler(ruler.span() / 2);
            }
            rulers.add(ruler);
        }
        return new Level(rulers, negligible);
    }

    /** One of the lattices. */
    final class Level implements Scheme {
        private final List<Boundaries.Ruler> rulers;
        private final double[][] doubts = new double[firstSpans.length][frame.fundings()];
        private final Map<List<?>, List<Start>> known = new HashMap<>();
        private final boolean table;
        private final double negligible;
        private final Map<List<?>, Double> roughness = new HashMap<>();

        private Level(List<Boundaries.Ruler> rulers, double negligible) {
            this.negligible = negligible;
            this.rulers = rulers;
            table = frame.fundings()
                    > 2
                            * frame.axes().get(0).ceilings().stream()
                                    .map(Frame.Ceilings::checks)
                                    .distinct()
                                    .count();
        }

        double doubt(int funding) {
            return (frame.parts().size() > 1 ? 2 : 1)
                    * Arrays.stream(doubts).mapToDouble(axis -> axis[funding]).sum();
        }

        boolean isExact() {
            return rulers.stream().allMatch(Boundaries.Ruler::isExact);
        }

        /** The results of this lattice, with the doubt of the funding that each belongs to. */
        Refinement.Level result(double[] values) {
            double[] each = new double[values.length];
            Arrays.setAll(each, i -> doubt((int) ((long) i * frame.fundings() / each.length)));
            String spans = rulers.stream()
                    .map(ruler -> Numbers.brief(ruler.span(), 3))
                    .distinct()
                    .collect(Collectors.joining(" by "));
            return new Refinement.Level(values, each, isExact(), "Auto: lattice of span " + spans);
        }

        @Override
        public Mesh mesh(List<Integer> axes) {
            List<Mesh.Axis> result = new ArrayList<>();
            for (int axis : axes) {
                double span = rulers.get(axis).span();
                // The margin holds the cells that a reading beside an atom may use.
                result.add(new Mesh.Axis(
                        frame.axes().get(axis).parties(),
                        span,
                        Decimals.floor(extents.get(axis).cap(), span) + 12));
            }
            return Mesh.approximating(result);
        }

        /** In a table, reserves where survival is smooth are interpolated between lattice points, and so share a pass. */
        @Override
        public List<Start> starts(int axis, int funding) {
            Frame.Ceilings ceilings = frame.axes().get(axis).ceilings().get(funding);
            Boundaries.Ruler ruler = rulers.get(axis);
            double position = ceilings.reserve() / ruler.span();
            if (position > Decimals.FAR / 2.0) {
                return List.of(new Start(1, 0, track(axis, funding)));
            }
            double rough =
                    table ? roughness.computeIfAbsent(List.of(axis, ceilings), key -> roughness(ruler, ceilings)) : 1;
            if (rough > negligible) {
                return List.of(new Start(1, (int) position, track(axis, funding).shifted(-(int) position)));
            }
            doubts[axis][funding] = rough;
            return known.computeIfAbsent(List.of(axis, ceilings), key -> {
                Track track = barriers(ceilings, (ceiling, period) -> Barrier.smooth(ceiling / ruler.span()));
                double[] weights = Vectors.lagrange(4, position - (int) position + 1);
                return IntStream.range(0, 4)
                        .mapToObj(k -> new Start(weights[k], (int) position - 1 + k, track))
                        .toList();
            });
        }

        @Override
        public Track track(int axis, int funding) {
            Frame.Ceilings ceilings = frame.axes().get(axis).ceilings().get(funding);
            double[] byPeriod = new double[frame.periods()];
            Track track = barriers(ceilings, (ceiling, period) -> {
                Boundaries.Placed placed = rulers.get(axis).place(ceilings.reserve() + ceiling, period);
                byPeriod[period - 1] = Math.max(byPeriod[period - 1], placed.doubt());
                return placed.barrier();
            });
            doubts[axis][funding] = Vectors.sum(byPeriod);
            return track;
        }

        private Track barriers(Frame.Ceilings ceilings, BiFunction<Double, Integer, Barrier> place) {
            List<Double> checks = ceilings.checks();
            // With no premium between them, the next check implies this one, and weights must not be applied twice.
            IntPredicate implied = period -> frame.rule() == Frame.Rule.EVERY
                    && period < checks.size()
                    && checks.get(period) <= checks.get(period - 1);
            return Track.of(
                    checks.size(),
                            period -> implied.test(period) ? Barrier.OPEN : place.apply(checks.get(period - 1), period),
                    frame.horizons().size(),
                            k -> place.apply(
                                    ceilings.finals().get(k), frame.horizons().get(k)));
        }

        private double roughness(Boundaries.Ruler ruler, Frame.Ceilings ceilings) {
            return Math.max(
                    IntStream.rangeClosed(1, frame.periods())
                            .mapToDouble(period -> ruler.roughness(
                                    ceilings.reserve() + ceilings.checks().get(period - 1), period))
                            .sum(),
                    IntStream.range(0, frame.horizons().size())
                            .mapToDouble(k -> ruler.roughness(
                                    ceilings.reserve() + ceilings.finals().get(k),
                                    frame.horizons().get(k)))
                            .max()
                            .orElseThrow());
        }
    }
}
