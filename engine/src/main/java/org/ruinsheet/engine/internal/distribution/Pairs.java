package org.ruinsheet.engine.internal.distribution;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.averages.LawMoments;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.joint.JointMoments;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.joint.QuantileTables;
import org.ruinsheet.engine.internal.joint.Quantiles;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.kernel.Scatter;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Moments;
import org.ruinsheet.engine.question.Dependence;
import org.ruinsheet.engine.question.Method;

/** How the two parts of a law depend on each other. */
public final class Pairs {
    /** A rounded law's moments leave out this share of each part's positive amounts. */
    private static final double LEFT_OUT = 1e-13;

    private Pairs() {}

    public static Dependence dependence(Law given, double[] thresholds, Method method) {
        Law law = Parts.simplest(given);
        if (method instanceof Method.Simulation simulation) {
            JointRows sample = new JointRows(law, simulation);
            double open = Double.NEGATIVE_INFINITY;
            return new Dependence(
                    correlation(law, () -> ofPoints(sample.rows())),
                    Exceedances.ofRows(sample, thresholds)
                            / Exceedances.ofRows(sample, new double[] {thresholds[0], open})
                            / Exceedances.ofRows(sample, new double[] {open, thresholds[1]}));
        }
        if (method instanceof Method.Auto auto) {
            return new Dependence(
                    correlation(law, () -> new Second(JointMoments.covariance(law), moments(law))),
                    ratio(
                            law,
                            thresholds,
                            (part, levels) -> Exceedances.unrounded(part, levels, 3 * auto.tolerance())));
        }
        Method.Lattice lattice = method instanceof Method.Appell appell ? appell.lattice() : (Method.Lattice) method;
        try {
            return new Dependence(
                    correlation(law, () -> rounded(law, lattice)),
                    ratio(law, thresholds, (part, levels) -> Exceedances.rounded(part, levels, lattice)));
        } catch (Overload overload) {
            throw TooFine.refusal("the lattice", lattice.span(), overload);
        }
    }

    /** A pair's moments up to the second. */
    private record Second(double covariance, List<Moments> parts) {}

    private static double ratio(Law law, double[] thresholds, ToDoubleBiFunction<Law, double[]> exceeded) {
        return exceeded.applyAsDouble(law, thresholds)
                / exceeded.applyAsDouble(Parts.marginal(law, 0), new double[] {thresholds[0]})
                / exceeded.applyAsDouble(Parts.marginal(law, 1), new double[] {thresholds[1]});
    }

    /** NaN where it does not exist or cannot be computed, so that the ratio beside it still stands. */
    private static double correlation(Law law, Supplier<Second> moments) {
        try {
            if (moments(law).stream().anyMatch(part -> Double.isInfinite(part.variance()))) {
                return Double.NaN;
            }
            Second second = moments.get();
            double scale = second.parts.get(0).standardDeviation()
                    * second.parts.get(1).standardDeviation();
            return scale > 0 ? Math.max(-1, Math.min(1, second.covariance / scale)) : Double.NaN;
        } catch (Overload overload) {
            return Double.NaN;
        }
    }

    private static List<Moments> moments(Law law) {
        return Parts.marginals(law).stream().map(LawMoments::of).toList();
    }

    private static Second rounded(Law law, Method.Lattice method) {
        if (law instanceof Compound compound) {
            Second claim = rounded(compound.severity(), method);
            Moments count = compound.count().moments();
            return new Second(
                    count.mean() * claim.covariance
                            + count.variance()
                                    * claim.parts.get(0).mean()
                                    * claim.parts.get(1).mean(),
                    claim.parts.stream().map(part -> part.compounded(count)).toList());
        }
        double span = method.span();
        double[] tops = Parts.marginals(law).stream()
                .mapToDouble(part -> top(part) + 2 * span)
                .toArray();
        Work work = Work.start();
        Cells masses = new Kernels(Aggregator.FAST, work)
                .of(
                        new PeriodLoss(law, Cession.NONE),
                        Mesh.literal(JointRounded.axes(List.of(tops), part -> span), method));
        List<Moments> parts = IntStream.range(0, 2)
                .mapToObj(masses::marginal)
                .map(line -> Moments.ofRaw(line.moment(), byCell(line).moment(), 0))
                .toList();
        double product = masses.mapped(0, masses.box().first(0), masses.box().last(0), Pairs::byCell, work)
                .marginal(1)
                .moment();
        return new Second(product - parts.get(0).mean() * parts.get(1).mean(), parts);
    }

    private static Line byCell(Line line) {
        return Line.of(line.first(), line.last(), cell -> cell * line.at(cell));
    }

    /** An amount above which a part has nothing that counts in its variance. */
    private static double top(Law part) {
        Quantiles table = QuantileTables.of(part);
        double tail = LEFT_OUT
                * IntStream.range(0, table.size())
                        .filter(k -> table.amount(k) > 0)
                        .mapToDouble(table::tail)
                        .findFirst()
                        .orElse(1);
        double top = table.at(tail);
        if (tail * top * top > 1e-4 * LawMoments.of(part).variance()) {
            throw new Overload("too long a lattice to hold the variance", Double.POSITIVE_INFINITY);
        }
        return top;
    }

    private static Second ofPoints(Scatter.Points points) {
        double[] means = new double[2];
        points.each((point, mass) -> Vectors.addScaled(means, 0, mass, point, 0, 2));
        double[] sums = new double[3];
        points.each((point, mass) -> {
            double first = point[0] - means[0];
            double second = point[1] - means[1];
            sums[0] += mass * first * first;
            sums[1] += mass * second * second;
            sums[2] += mass * first * second;
        });
        return new Second(sums[2], List.of(new Moments(means[0], sums[0], 0), new Moments(means[1], sums[1], 0)));
    }
}
