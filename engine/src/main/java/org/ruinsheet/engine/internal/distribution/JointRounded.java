package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.dispatch.Guards;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** A joint law with its claims rounded as the user asked, part by part. */
record JointRounded(Law law, Method.Lattice method, Aggregator aggregator) implements JointDistribution {
    @Override
    public double[] cdf(List<double[]> points) {
        return read(points, true);
    }

    @Override
    public double[] mass(List<double[]> points) {
        return read(points, false);
    }

    /** An axis for each part, up to its largest amount among the points. */
    static List<Mesh.Axis> axes(List<double[]> points, IntToDoubleFunction span) {
        return IntStream.range(0, points.get(0).length)
                .mapToObj(part -> new Mesh.Axis(
                        1 << part,
                        span.applyAsDouble(part),
                        Math.max(
                                0,
                                Decimals.floor(
                                        points.stream()
                                                .mapToDouble(point -> point[part])
                                                .max()
                                                .orElseThrow(),
                                        span.applyAsDouble(part)))))
                .toList();
    }

    /** The mass at a point, which is zero off the lattice. */
    static double massAt(Cells cells, Mesh mesh, double[] point) {
        return IntStream.range(0, point.length)
                        .allMatch(part ->
                                Decimals.isMultiple(point[part], mesh.axis(part).span()))
                ? cells.at(cell(mesh, point))
                : 0;
    }

    private static int[] cell(Mesh mesh, double[] point) {
        return IntStream.range(0, point.length)
                .map(part -> Decimals.floor(point[part], mesh.axis(part).span()))
                .toArray();
    }

    private double[] read(List<double[]> points, boolean cumulated) {
        Mesh mesh = Mesh.literal(axes(points, part -> method.span()), method);
        Work work = Work.start();
        try {
            Cells masses = new Kernels(aggregator, work).of(new PeriodLoss(law, Cession.NONE), mesh);
            if (!cumulated) {
                return points.stream()
                        .mapToDouble(point -> massAt(masses, mesh, point))
                        .map(mass -> method.momentsKept() > 1 ? mass : Math.max(0, Math.min(1, mass)))
                        .toArray();
            }
            Box box = masses.box();
            Cells sums = masses;
            for (int axis = 0; axis < box.axes(); axis++) {
                int first = box.first(axis);
                int last = box.last(axis);
                sums = sums.mapped(
                        axis,
                        first,
                        last,
                        line -> {
                            Line whole = Line.of(first, last, line::at);
                            Arrays.parallelPrefix(whole.valuesUnsafe(), Double::sum);
                            return whole;
                        },
                        work);
            }
            Cells cdf = sums;
            return points.stream()
                    .map(point -> cell(mesh, point))
                    .mapToDouble(cell -> Guards.probability(
                            cdf.at(IntStream.range(0, cell.length)
                                    .map(axis -> Math.min(cell[axis], box.last(axis)))
                                    .toArray()),
                            0))
                    .toArray();
        } catch (Overload overload) {
            throw TooFine.refusal("the lattice", method.span(), overload);
        }
    }
}
