package org.ruinsheet.engine.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.forms.Share;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.ClaimAxis;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.internal.rounding.Rounder;
import org.ruinsheet.engine.internal.rounding.SharePoints;
import org.ruinsheet.engine.internal.rounding.Tables;
import org.ruinsheet.engine.internal.rounding.WideRounding;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;

/** Builds the joint law of the parties' losses in one period, on a mesh. */
public final class Kernels {
    /** A table that stands for an unrounded total has this many cells to each cell of the mesh. */
    private static final int TABLE_FINENESS = 4;

    /** More missing mass than this is no rounding noise. */
    private static final double LOST = 1e-9;

    /** The work of one lattice for a sum of several streams. */
    private static final double UNOWED = 1e9;

    private final Aggregator aggregator;
    private final Budget budget;

    public Kernels(Aggregator aggregator, Budget budget) {
        this.aggregator = aggregator;
        this.budget = budget;
    }

    Aggregator aggregator() {
        return aggregator;
    }

    public Cells of(PeriodLoss period, Mesh mesh) {
        if (mesh.box().isEmpty()) {
            return Separable.empty(mesh.size());
        }
        Cells sum = null;
        for (Map.Entry<PeriodLoss, Double> part : period.portfolios().entrySet()) {
            Cells cells = ofPortfolio(part.getKey(), mesh);
            cells = part.getValue() == 1 ? cells : cells.scaled(part.getValue());
            sum = sum == null ? cells : sum.plus(cells, budget);
        }
        requireCounted(period, mesh, Objects.requireNonNull(sum));
        return sum;
    }

    /** Cells are counted only so far. Where a mesh would go further, mass that was dropped beyond its end may still matter. */
    private void requireCounted(PeriodLoss period, Mesh mesh, Cells kernel) {
        for (Mesh.Axis axis : mesh.axes()) {
            if (axis.cap() >= Decimals.FAR && kernel.total() < 1 - LOST) {
                if (mesh.size() == 1) {
                    throw Abandoned.tooLarge(
                            "more than " + Decimals.FAR + " lattice cells", (double) Decimals.FAR / Budget.MOST_CELLS);
                }
                of(period, mesh.withAxes(List.of(axis)));
            }
        }
    }

    /** The joint law of the shares of one claim; or, for a joint claim, of its parts. */
    public Cells ofClaim(Law claim, List<Curve> shares, Mesh mesh) {
        if (claim.parts() > 1) {
            return of(new PeriodLoss(claim, Cession.NONE), mesh);
        }
        return Rounder.round(measure(claim, shares, mesh), shares, mesh, budget);
    }

    private Cells ofPortfolio(PeriodLoss period, Mesh mesh) {
        Optional<Cells> joint = new JointKernels(this, aggregator, budget).of(period, mesh);
        if (joint.isPresent()) {
            return joint.get();
        }
        Cession cession = period.cession();
        if (period.law() instanceof Share share && cession.equals(Cession.NONE) && mesh.size() == 1) {
            return ofShare(share, mesh);
        }
        if (!period.hasClaims()) {
            return ofClaim(period.law(), cession.ofOneClaim(), mesh);
        }
        boolean gross = !mesh.literal() && mesh.axis(0).parties() == (1 << cession.parties()) - 1;
        if (gross || !cession.settles(mesh.parties())) {
            return ofStreams(period, mesh);
        }
        int streams = cession.streamsOf(mesh.parties());
        if (Integer.bitCount(streams) > 1) {
            return new Settlement(cession, mesh, budget).of(period.law(), this);
        }
        int stream = streams == 0 ? 0 : Integer.numberOfTrailingZeros(streams);
        List<Curve> shares = cession.ofStream(stream);
        PeriodLoss total = period.stream(stream);
        return Rounder.round(table(total, Rounder.reach(shares, mesh), mesh), shares, mesh, budget);
    }

    /** The fine grade is not owed for a sum of several streams, so their joint lattice soon gives way to simulation. */
    private Cells ofShare(Share share, Mesh mesh) {
        int streams = mesh.literal() ? 1 : Integer.bitCount(share.cession().streamsOf(share.parties()));
        if (streams > 2) {
            throw Abandoned.unsupported("a lattice with " + streams + " axes, for a sum under aggregate terms");
        }
        return (streams > 1 ? budget.part(UNOWED) : budget)
                .attempt(part -> new Kernels(aggregator, part)
                        .of(
                                PeriodLoss.under(share),
                                mesh.withAxes(List.of(JointKernels.serving(mesh.axis(0), share.parties())))))
                .orAbandon();
    }

    /** The joint law of the streams' totals, before any aggregate terms. */
    Cells ofStreams(PeriodLoss period, Mesh mesh) {
        if (period.law() instanceof Compound compound) {
            return ofTotal(compound, period.cession().shares(), mesh);
        }
        return period.summands().stream()
                .map(entry -> of(entry, mesh))
                .reduce((sum, next) -> new Convolver(next, budget).apply(sum, mesh.box()))
                .orElseThrow();
    }

    /** The joint law of the totals of each claim's shares. */
    Cells ofTotal(Compound compound, List<Curve> shares, Mesh mesh) {
        Measure claim = measure(compound.severity(), shares, mesh);
        boolean separable = isSeparable(shares, mesh);
        boolean wide = !separable;
        int[] fineness = new int[mesh.size()];
        Arrays.fill(fineness, 1);
        List<Mesh.Axis> axes = new ArrayList<>(mesh.axes());
        for (int a = 0; a < mesh.size() && !mesh.literal() && separable; a++) {
            Mesh.Axis axis = mesh.axis(a);
            ClaimAxis fine =
                    ClaimAxis.of(compound.count(), claim.through(Cession.sum(shares, axis.parties())), axis, budget);
            fineness[a] = fine.ratio();
            axes.set(a, fine.axis());
            wide |= fine.isCostly(mesh.size());
        }
        if (wide && WideRounding.suits(compound.count(), mesh) && Measures.isExplicit(compound.severity())) {
            // An axis that is not spread widely would lose its finer lattice.
            Optional<Cells> total = WideRounding.total(
                    compound.count(),
                    SharePoints.of(claim, shares, compound.count(), mesh, budget),
                    mesh,
                    axis -> fineness[axis] > 1,
                    budget);
            if (total.isPresent()) {
                return total.get();
            }
        }
        if (mesh.literal() && mesh.size() == 1 && Measures.isExplicit(compound.severity())) {
            axes.set(0, ClaimAxis.literal(compound.count(), claim, shares, mesh, budget));
        }
        // A table must be as fine as the lattice that the claims are rounded to.
        boolean retabulate = !axes.equals(mesh.axes()) && Parts.holdsBuilt(compound.severity());
        Cells rounded = retabulate
                ? ofClaim(compound.severity(), shares, mesh.withAxes(axes))
                : Rounder.round(claim, shares, mesh.withAxes(axes), budget);
        return aggregator.total(compound.count(), rounded, mesh.box(), fineness, budget);
    }

    static boolean isSeparable(List<Curve> shares, Mesh mesh) {
        return Arrays.stream(Curve.kinks(shares))
                .allMatch(x -> mesh.axes().stream()
                                .filter(axis ->
                                        Cession.sum(shares, axis.parties()).slopeAt(x * (1 + 1e-12)) > 0)
                                .count()
                        <= 1);
    }

    Measure measure(Law law, List<Curve> shares, Mesh mesh) {
        return Measures.isExplicit(law)
                ? Measures.of(law)
                : Measures.of(
                        law,
                        Rounder.reach(shares, mesh),
                        (inner, top) -> table(
                                new PeriodLoss(inner, Cession.NONE), top, JointKernels.forTable(inner, top, mesh)));
    }

    /** The law of a one-party loss up to {@code top}, finely enough to be rounded onto the mesh. */
    public Measure table(PeriodLoss loss, double top, Mesh mesh) {
        double span = mesh.axes().stream().mapToDouble(Mesh.Axis::span).min().orElseThrow();
        double widest = mesh.axes().stream().mapToDouble(Mesh.Axis::span).max().orElseThrow();

        if (mesh.literal()) {
            return Tables.onLattice(line(loss, span, top, mesh), span);
        }
        LossAtoms lossAtoms = PeriodAtoms.of(loss, 1, budget);
        span = Math.min(widest / TABLE_FINENESS, span);
        if (lossAtoms.grain() >= span) {
            double grain = Double.isFinite(lossAtoms.grain()) ? lossAtoms.grain() : span;
            return Tables.onLattice(line(loss, grain, top, mesh), grain);
        }
        span = lossAtoms.alignedSpan(span);
        return Tables.smoothed(line(loss, span, top, mesh), span, lossAtoms.kept(span));
    }

    private Line line(PeriodLoss loss, double span, double top, Mesh mesh) {
        int cap = StreamTotals.sharedCap(Decimals.floor(top, span) + 2, mesh);
        return StreamTotals.line(loss, mesh.withAxes(List.of(new Mesh.Axis(1, span, cap))), aggregator, budget);
    }
}
