package org.ruinsheet.engine.internal.averages;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.joint.JointMoments;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** The expected loss of each party in a period. */
public final class Averages {
    private static final int FIRST_CELLS = 1 << 11;
    private static final double TOLERANCE = 1e-8;

    private Averages() {}

    /** For each party; infinite where the mean is. */
    public static double[] ofParties(PeriodLoss period) {
        if (period.loss().parts() > 1) {
            return JointMoments.means(period.loss());
        }
        double[] means = new double[period.cession().parties()];
        period.portfolios()
                .forEach((part, weight) -> Vectors.addScaled(means, 0, weight, ofPortfolio(part), 0, means.length));
        return means;
    }

    /** The same where a negative loss counts as zero, as it does for ruin. */
    public static double[] ofLosses(PeriodLoss period) {
        double[] means = ofParties(period);
        if (period.loss().lowest() < 0) {
            List<Curve> shares = period.cession().ofOneClaim();
            period.portfolios().forEach((part, weight) -> {
                for (int party = 0; party < means.length && part.loss().lowest() < 0; party++) {
                    Measure law = Measures.of(part.loss());
                    Curve share = shares.get(party);
                    double below = -law.lowest() - law.layerMoment(law.lowest(), 0, 1);
                    means[party] += share.isProportional() ? weight * share.finalSlope() * below : 0;
                }
            });
        }
        return means;
    }

    /**
     * The mean of the rounded loss of a set of parties, whose unrounded mean is known. Rounding that keeps the mean drops
     * the same far tail beyond the given cells, and so shows what the tail holds.
     */
    public static double rounded(
            PeriodLoss period, int parties, double mean, Method.Lattice method, int cells, Work work) {
        List<Mesh.Axis> axis = List.of(new Mesh.Axis(parties, method.span(), cells));
        Kernels kernels = new Kernels(Aggregator.FAST, work);
        Line literal = kernels.of(period, Mesh.literal(axis, method)).marginal(0);
        if (Math.abs(1 - literal.total()) < 1e-11) {
            return method.span() * literal.moment();
        }
        if (literal.total() < 0.999) {
            throw new Overload(
                    "more than " + cells + " cells for the mean of a period's loss",
                    Math.max(2, 10 * mean / method.span() / cells));
        }
        Line kept = kernels.of(period, Mesh.approximating(axis)).marginal(0);
        return mean + method.span() * (literal.moment() - kept.moment() + cells * (kept.total() - literal.total()));
    }

    /** E[share(X)]. A proportional share takes the law's own mean, with its negative values. */
    public static double ofShare(Law law, Curve share) {
        if (share.isZero()) {
            return 0;
        }
        double mean = LawMoments.mean(law);
        if (share.isProportional() || (share.finalSlope() > 0 && Double.isInfinite(mean))) {
            return share.finalSlope() * mean;
        }
        if (!Measures.isExplicit(law)) {
            return ofTotal(new PeriodLoss(law, Cession.NONE), 0, share, mean);
        }
        Measure measure = Measures.of(law);
        double sum = 0;
        for (int k = 0; k < share.segments(); k++) {
            if (share.slope(k) > 0) {
                double from = share.start(k);
                sum += share.slope(k)
                        * (Double.isFinite(share.end(k))
                                ? measure.layerMoment(from, share.end(k), 1)
                                : excess(measure, mean, from));
            }
        }
        return sum;
    }

    /** E[(X - retention)₊]. A slow tail defeats quadrature, and a far retention defeats the difference. */
    public static double excess(Measure measure, double mean, double retention) {
        double lowest = Math.min(0, measure.lowest());
        double difference = mean - lowest - measure.layerMoment(lowest, retention, 1);
        return difference > 1e-3 * (mean - lowest)
                ? difference
                : measure.layerMoment(retention, Double.POSITIVE_INFINITY, 1);
    }

    private static double[] ofPortfolio(PeriodLoss period) {
        Cession cession = period.cession();
        if (!(period.loss() instanceof Compound compound)) {
            return cession.ofOneClaim().stream()
                    .mapToDouble(share -> ofShare(period.loss(), share))
                    .toArray();
        }
        double claims = compound.count().moments().mean();
        double[] means = cession.shares().stream()
                .mapToDouble(share -> claims == 0 ? 0 : claims * ofShare(compound.severity(), share))
                .toArray();
        for (int k = 0; k < cession.steps().size(); k++) {
            Cession.Step step = cession.steps().get(k);
            PeriodLoss before = new PeriodLoss(compound, cession.before(k));
            double total = means[step.from()];
            means[step.from()] = 0;
            for (int party = 0; party < means.length; party++) {
                means[party] += ofTotal(before, step.from(), step.shares().get(party), total);
            }
        }
        return means;
    }

    /**
     * E[share(Z)] for a party's total Z of known mean. Beyond its last kink the share is linear, so only a bounded rest
     * needs a lattice, which is refined until the result stands still.
     */
    private static double ofTotal(PeriodLoss period, int party, Curve share, double mean) {
        double slope = share.finalSlope();
        double linear = slope == 0 ? 0 : slope * mean;
        if (share.isProportional() || Double.isInfinite(linear)) {
            return linear;
        }
        double top = share.lastKink();
        DoubleUnaryOperator rest = z -> share.at(Math.min(z, top)) - slope * Math.min(z, top);
        Work work = Work.start();
        Kernels kernels = new Kernels(Aggregator.FAST, work);
        Lumps lumps = Lumps.of(period, 1 << party);
        boolean plane = period.cession().settles(1 << party);
        double span = lumps.alignedSpan(Math.min(top, mean > 0 ? 100 * mean : top) / (plane ? 128 : FIRST_CELLS));
        span = Math.max(span, top / (1 << 20));
        boolean exact = Double.isFinite(lumps.grain()) && lumps.grain() >= span / 64;
        double before = Double.NaN;
        double beforeExtrapolated = Double.NaN;
        for (span = exact ? lumps.grain() : span; ; span /= 2) {
            Line line = kernels.of(
                            period,
                            Mesh.approximating(List.of(new Mesh.Axis(1 << party, span, Decimals.floor(top, span)))))
                    .marginal(0);
            double value = linear + rest.applyAsDouble(top);
            for (int cell = line.first(); cell <= line.last(); cell++) {
                value += line.at(cell) * (rest.applyAsDouble(cell * span) - rest.applyAsDouble(top));
            }
            double extrapolated = value + (value - before) / 3;
            double allowed = (plane || line.size() > 1 << 16 ? 1e3 : 1) * TOLERANCE * Math.abs(value) + 1e-11 * top;
            if (exact || Math.abs(extrapolated - beforeExtrapolated) <= allowed) {
                return Math.max(0, exact ? value : extrapolated);
            }
            before = value;
            beforeExtrapolated = extrapolated;
        }
    }
}
