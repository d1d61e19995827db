package org.ruinsheet.engine.internal.solvers.arrivals;

import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.question.Rounding;

/** The mean of a claim on an axis, and the size of claim that carries the middle of that mean. */
public record ClaimSize(double mean, double middle) {
    private static final int PROBE = 32;

    /** The size of the claims below {@code top}, by zooming in. */
    public static ClaimSize of(Claims claims, int parties, double top, Budget budget) {
        double half = -1;
        double span = top / PROBE;
        for (int zoom = 0; ; zoom++) {
            Line line = claims.given(0)
                    .cells(claims.kinds() - 1, Mesh.approximating(List.of(new Mesh.Axis(parties, span, PROBE))), budget)
                    .marginal(0);
            half = half < 0 ? span * line.moment() / 2 : half;
            int cell = 0;
            for (double below = 0; below < half && cell < PROBE; below += span * cell * line.at(cell)) {
                cell++;
            }
            if (cell == 0 || cell > 3 || zoom == 20) {
                return new ClaimSize(2 * half, cell == 0 ? top : cell * span);
            }
            span /= 8;
        }
    }

    /** The standard deviation of the claims below {@code top}. Rounding that keeps two moments gives it on any lattice. */
    public static double deviation(Claims claims, int parties, double top, Budget budget) {
        double span = top / PROBE;
        Line line = claims.given(0)
                .cells(
                        claims.kinds() - 1,
                        new Mesh(List.of(new Mesh.Axis(parties, span, PROBE)), Rounding.MOMENTS, 2, false),
                        budget)
                .marginal(0);
        double mean = line.moment() / line.total();
        return span
                * Math.sqrt(Math.max(
                        0, line.dot(Line.of(0, PROBE, cell -> (cell - mean) * (cell - mean))) / line.total()));
    }

    /** The span nearest to the one wanted that is an income's step times a power of two. */
    public static double inStep(double wanted, double step) {
        return Math.scalb(step, (int) Math.round(Math.log(wanted / step) / Math.log(2)));
    }
}
