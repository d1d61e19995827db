package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.law.Comonotone;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.law.Joint;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;

/** The density of the part of a joint law on which no amount is at an atom. */
public final class JointDensity {
    private static final Accuracy ACCURACY = new Accuracy(1e-4);

    private JointDensity() {}

    public static double[] of(Law law, List<double[]> points) {
        return density(new JointUnrounded(Parts.simplest(law), ACCURACY.tolerance()), points);
    }

    private static double[] density(JointUnrounded unrounded, List<double[]> points) {
        Law law = unrounded.law();
        if (law.parts() == 1) {
            return Laws.density(law, JointUnrounded.column(points, 0));
        }
        if (law instanceof Comonotone || law instanceof Empirical) {
            throw new RuinException("law lies on " + (law instanceof Empirical ? "its rows" : "a curve")
                    + ", so it has no joint density; use RUIN.CDF or RUIN.PMF.");
        }
        if (law instanceof Joint joint) {
            double[][] levels = unrounded.byPart(points, JointDistribution::cdf);
            double[][] own = unrounded.byPart(points, JointDensity::density);
            return IntStream.range(0, own.length)
                    .mapToDouble(i -> {
                        double product = Arrays.stream(own[i]).reduce(1, (a, b) -> a * b);
                        return product == 0
                                ? 0
                                : product
                                        * joint.copula()
                                                .density(Arrays.stream(levels[i])
                                                        .map(u -> Math.max(1e-300, Math.min(1 - 1e-16, u)))
                                                        .toArray());
                    })
                    .toArray();
        }
        if (law instanceof Layer layer) {
            return points.stream()
                    .mapToDouble(point ->
                            IntStream.range(0, point.length).anyMatch(k -> point[k] < 0 || point[k] >= layer.limitOf(k))
                                    ? 0
                                    : byLattices(
                                            layer.of(),
                                            IntStream.range(0, point.length)
                                                    .mapToDouble(k -> point[k] + layer.retentionOf(k))
                                                    .toArray()))
                    .toArray();
        }
        return law instanceof Compound
                ? points.stream().mapToDouble(point -> byLattices(law, point)).toArray()
                : unrounded.composed(points, JointDensity::density);
    }

    /** The mass of the point's cell over its volume, on finer and finer lattices through the point. */
    private static double byLattices(Law law, double[] point) {
        if (Parts.marginals(law).stream()
                .anyMatch(part -> JointAtoms.lumps(part).grain() > 0)) {
            throw Unrounded.noDensity();
        }
        if (Arrays.stream(point).anyMatch(x -> x < 0)) {
            return 0;
        }
        Arrays.stream(point).forEach(x -> Checks.positive("x, for the density of a joint compound law,", x));
        double volume = Arrays.stream(point).reduce(1, (a, b) -> a * b);
        return Unrounded.converged(
                ACCURACY,
                (level, work) -> {
                    int cells = (point.length == 2 ? 32 : 8) << level;
                    Mesh mesh = Mesh.approximating(IntStream.range(0, point.length)
                            .mapToObj(k -> new Mesh.Axis(1 << k, point[k] / cells, cells + 2))
                            .toList());
                    Cells masses = new Kernels(Aggregator.FAST, work).of(new PeriodLoss(law, Cession.NONE), mesh);
                    return new double[] {
                        JointRounded.massAt(masses, mesh, point) * Math.pow(cells, point.length) / volume
                    };
                },
                (i, value) -> ACCURACY.ofAmount(value, 1e-2 / volume))[0];
    }
}
