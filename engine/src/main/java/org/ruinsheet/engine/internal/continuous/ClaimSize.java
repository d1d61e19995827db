package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Work;

/** The mean of a claim on an axis, and the size of claim that carries the middle of that mean. */
record ClaimSize(double mean, double middle) {
    private static final int PROBE = 32;

    /** The size of the claims below {@code top}, by zooming in. */
    static ClaimSize of(Claims claims, int parties, double top, Work work) {
        double half = -1;
        double span = top / PROBE;
        for (int zoom = 0; ; zoom++) {
            Line line = claims.given(0)
                    .cells(claims.kinds() - 1, Mesh.approximating(List.of(new Mesh.Axis(parties, span, PROBE))), work)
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
}
