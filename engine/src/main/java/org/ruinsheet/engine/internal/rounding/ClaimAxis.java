package org.ruinsheet.engine.internal.rounding;

import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Tails;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Moments;

/**
 * The lattice on which one axis's claims are rounded before they are added up, when it stands for the unrounded model.
 *
 * <p>Rounding adds about span² / 6 to the variance of each claim, or span times its mean if that is less. Claims are
 * rounded so finely that together they add no more than rounding the total once does.
 *
 * @param ratio how many of its cells make one of the total's
 * @param strain the ratio that the claims call for, as a share of the highest that their reach allows
 */
public record ClaimAxis(Mesh.Axis axis, int ratio, double strain) {
    /** The highest ratio, where no claim reaches further than the total's bulk is wide. */
    private static final int MOST_RATIO = 1 << 12;

    /** Claims need no more cells than this across their window, once rounding adds only this share to the variance. */
    private static final int AMPLE_CELLS = 1 << 20;

    private static final double HARMLESS = 1e-6;

    /** The width of the total's bulk, in standard deviations. */
    private static final double BULK = 16;

    private static final int PILOT_CELLS = 1 << 11;
    private static final int LITERAL_CELLS = 1 << 8;

    public static ClaimAxis of(CountLaw count, Measure share, Mesh.Axis total, Budget budget) {
        double claims = count.moments().mean();
        double moved = share.continuous().above(0);
        for (int i = 0; i < share.atoms().count(); i++) {
            moved += Decimals.isMultiple(share.atoms().value(i), total.span())
                    ? 0
                    : share.atoms().mass(i);
        }
        if (claims * moved <= 4) {
            return new ClaimAxis(total, 1, 0);
        }
        double mean = share.layerMoment(0, total.top(), 1);
        double wanted = Math.min(Math.sqrt(claims * moved), 1 + 6 * claims * mean / total.span());
        // A claim that fills the room above the least of the other claims' total leads off the mesh.
        double least = claims > 100 && mean > 0 ? leastTotal(count, share, mean, budget) : 0;
        double room = Math.max(1, total.cap() + 2 - Math.floor(least / total.span()));
        double reach = Math.min(
                room,
                claims * share.survival(room * total.span()) > 1e-15
                        ? room
                        : Monotone.first(0, room, cells -> claims * share.survival(cells * total.span()) <= 1e-15) + 1);
        double spread = spread(count, share, total) / total.span();
        double harmless = Math.sqrt(claims * moved / (6 * HARMLESS)) * BULK / spread;
        double ample = Math.max(2 * harmless, AMPLE_CELLS / Math.max(reach, Math.min(room, spread)));
        // This limit does not move with the span, so a refinement sees the claims' error fall with the total's.
        double steady = MOST_RATIO * Math.min(1, spread / reach);
        int ratio =
                Integer.highestOneBit((int) Math.max(1, Math.min(Math.ceil(wanted) * 2 - 1, Math.min(ample, steady))));
        return new ClaimAxis(
                new Mesh.Axis(
                        total.parties(), total.span() / ratio, (int) Math.min(Decimals.FAR, Math.ceil(reach) * ratio)),
                ratio,
                2 * Math.sqrt(claims * moved) / steady);
    }

    /**
     * Whether {@link WideRounding} suits the claims better. Beside other axes it is a last resort: they admit it only on their
     * finer lattices, and a change of rounding costs a refinement a level or two.
     */
    public boolean isCostly(int axes) {
        return strain > (axes == 1 ? 0.25 : 1);
    }

    /** For the rounded model on one axis: its own lattice, but only as far as a claim leaves room for the others. */
    public static Mesh.Axis literal(CountLaw count, Measure claim, List<Curve> shares, Mesh mesh, Budget budget) {
        Mesh.Axis total = mesh.axis(0);
        if (count.moments().mean() <= 100 || total.cap() <= 8 * LITERAL_CELLS || mesh.momentsKept() > 1) {
            return total;
        }
        Line small = Rounder.round(
                        claim,
                        shares,
                        mesh.withAxes(List.of(new Mesh.Axis(total.parties(), total.span(), LITERAL_CELLS))),
                        budget)
                .marginal(0);
        int least = leastTotal(count, small.plus(Line.point(LITERAL_CELLS, Math.max(0, 1 - small.total()))))
                - LITERAL_CELLS;
        return new Mesh.Axis(total.parties(), total.span(), Math.max(0, total.cap() - Math.max(0, least)));
    }

    /** Roughly the width of the total's bulk. */
    private static double spread(CountLaw count, Measure share, Mesh.Axis total) {
        Moments claim = Moments.ofRaw(share.layerMoment(0, total.top(), 1), share.layerMoment(0, total.top(), 2), 0);
        return BULK * claim.compounded(count.moments()).standardDeviation();
    }

    /** A bound below the total of all claims but one. Capping the claims and rounding them only lowers it. */
    private static double leastTotal(CountLaw count, Measure share, double mean, Budget budget) {
        double span = mean / 8;
        Mesh mesh = Mesh.approximating(List.of(new Mesh.Axis(1, span, PILOT_CELLS + 2)));
        Line capped = Rounder.round(share, List.of(Curve.layer(0, PILOT_CELLS * span)), mesh, budget)
                .marginal(0);
        return span * Math.max(0, leastTotal(count, capped) - 16);
    }

    /** Deeper than a window's edge, since the bound must hold given a rare large claim. */
    private static int leastTotal(CountLaw count, Line capped) {
        return Tails.of(capped).compounded(count).first(Tails.NEGLIGIBLE + 20);
    }
}
