package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.rounding.Boundaries;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.solve.EventTerm;

/** Chooses Auto's lattices for a frame: a span for each axis, halved from level to level. */
public final class Refiner {
    /** By dimension: the fewest and the most cells across an axis on the first lattice, and the most for an exact axis. */
    private static final int[] FEWEST = {0, 128, 28, 10};

    private static final int[] MOST = {0, 2048, 150, 24};
    private static final double[] MOST_EXACT = {0, 2e6, 2000, 150};
    private static final double SMALL_EXACT = 5e4;

    private final Frame frame;
    private final List<Extent> extents = new ArrayList<>();
    private final List<Boundaries> boundaries = new ArrayList<>();
    private final boolean thrifty;
    private final int dimensions;
    private final double[] firstSpans;
    private final boolean[] widening;

    /** For results that the user sees, which are exact wherever that is affordable. */
    public Refiner(SurplusProcess process, Frame frame, Budget budget) {
        this(process, frame, true, false, budget);
    }

    /**
     * @param shown false for the steps of a search or a correction, which take an exact lattice only if it is small
     * @param thrifty whether a long pass may use an {@link Truncation}
     */
    Refiner(SurplusProcess process, Frame frame, boolean shown, boolean thrifty, Budget budget) {
        this.thrifty = thrifty;
        this.frame = frame;
        int periods = frame.periods();
        dimensions = dimensions(process, frame);
        firstSpans = new double[frame.axes().size()];
        for (int axis = 0; axis < firstSpans.length; axis++) {
            boundaries.add(process.periods().boundaries(frame.axes().get(axis).parties(), periods, budget));
            LossAtoms lossAtoms = boundaries.get(axis).lossAtoms();
            Extent extent =
                    Double.isInfinite(lossAtoms.grain()) ? Extent.NONE : Extent.of(process, frame, axis, budget);
            extents.add(extent);
            double wanted = Math.max(
                    extent.width() / MOST[dimensions],
                    Math.min(extent.width() / FEWEST[dimensions], extent.bulk() / 3));
            double affordable = (shown || dimensions > 1 ? MOST_EXACT[dimensions] : SMALL_EXACT)
                    * Math.pow(Math.min(1, 5.0 / periods), 1.0 / dimensions);
            double grains =
                    Double.isFinite(lossAtoms.grain()) ? extent.width() / lossAtoms.grain() : Double.POSITIVE_INFINITY;
            // Where the exact lattice is costly but within reach, the levels lead to it.
            double ladder = lossAtoms.grain() * Integer.highestOneBit((int) Math.max(1, wanted / lossAtoms.grain()));
            firstSpans[axis] = grains <= affordable
                    ? lossAtoms.grain()
                    : grains <= 4 * MOST_EXACT[dimensions] ? ladder : lossAtoms.alignedSpan(wanted);
        }
        widening = new boolean[firstSpans.length];
        for (int axis = 0; thrifty && frame.rule() == Frame.Rule.EVERY && axis < widening.length; axis++) {
            widen(axis, process, budget);
        }
        LossAtoms first = boundaries.get(0).lossAtoms();
        if (frame.rule() == Frame.Rule.EVERY_WITH_SUM
                && first.grain() == 0
                && first.period().count() == 0) {
            // The sum is read along the first axis, which is smooth, so the others may keep their own spans.
            firstSpans[firstSpans.length - 1] = firstSpans[0];
        } else if (frame.rule() == Frame.Rule.EVERY_WITH_SUM) {
            LossAtoms all =
                    LossAtoms.sum(boundaries.stream().map(Boundaries::lossAtoms).toList());
            double finest = Arrays.stream(firstSpans).min().orElseThrow();
            Arrays.fill(
                    firstSpans,
                    Double.isFinite(all.grain()) && all.grain() >= finest / 8 ? all.grain() : all.alignedSpan(finest));
        }
    }

    private void widen(int axis, SurplusProcess process, Budget budget) {
        int periods = frame.periods();
        if (periods < Truncation.LONG || boundaries.get(axis).lossAtoms().grain() >= firstSpans[axis] / 64) {
            return;
        }
        int doublings = Widening.periods(boundaries.get(axis), periods, RefinedScheme.MOST_NEGLIGIBLE)
                .size();
        double span = doublings == 0
                ? 0
                : Widening.firstSpan(
                        firstSpans[axis],
                        doublings,
                        process,
                        periods,
                        frame.axes().get(axis).parties(),
                        extents.get(axis),
                        budget);
        if (span > 0) {
            widening[axis] = true;
            firstSpans[axis] = span;
        }
    }

    /** Those of the frame, or of the running totals that aggregate terms settle its axes from. */
    static int dimensions(SurplusProcess process, Frame frame) {
        int dimensions = frame.dimensions();
        int parties = frame.axes().stream().mapToInt(Frame.Axis::parties).reduce(0, (a, b) -> a | b);
        for (Loss loss : process.periods().distinctLosses(frame.periods())) {
            if (loss.cession().settles(parties)
                    && frame.axes().get(0).parties() != Parties.everyone(process.parties())) {
                dimensions = Math.max(
                        dimensions,
                        Math.min(
                                EventTerm.MOST_AXES,
                                Integer.bitCount(loss.cession().streamsOf(parties))));
            }
        }
        return dimensions;
    }

    /** A lattice on which a table may ignore atoms of up to this mass, and count them as doubt. */
    public RefinedScheme level(int level, double negligible) {
        return levels(Collections.nCopies(firstSpans.length, level), negligible);
    }

    /** The same with a level for each axis. */
    public RefinedScheme levels(List<Integer> levels, double negligible) {
        return new RefinedScheme(
                frame,
                IntStream.range(0, firstSpans.length)
                        .mapToObj(axis -> scale(axis, levels.get(axis)))
                        .toList(),
                negligible);
    }

    /** For a frame of one funding: the coarsest level of an axis that has at most this span, and this doubt about atoms. */
    public int firstLevel(int axis, double span, double doubt) {
        for (int level = 0; ; level++) {
            RefinedScheme scheme = level(level, 0);
            scheme.track(axis, 0);
            RefinedScheme.Scale scale = scale(axis, level);
            if (scale.ruler().isExact()
                    || level == Integer.SIZE
                    || (scale.ruler().span() <= span && scheme.doubt(axis, 0) <= doubt)) {
                return level;
            }
        }
    }

    /** One axis of a lattice. */
    RefinedScheme.Scale scale(int axis, int level) {
        Boundaries own = boundaries.get(axis);
        boolean tied = frame.rule() == Frame.Rule.EVERY_WITH_SUM;
        double span = firstSpans[axis];
        for (int k = 0; k < level && (tied || !own.isExact(span)); k++) {
            // A lattice about as fine as the losses' own gives way to that one, which is exact.
            span = !tied && span < 3 * own.lossAtoms().grain() ? own.lossAtoms().grain() : span / 2;
        }
        return new RefinedScheme.Scale(
                own.ruler(span),
                mass -> extents.get(axis).capWithout(thrifty ? mass : 0),
                widening[axis] && !own.isExact(span));
    }

    /** The running totals that the largest lattice follows, be it for its surpluses or for their aggregate terms. */
    int dimensions() {
        return dimensions;
    }
}
