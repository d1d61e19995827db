package org.ruinsheet.engine.internal.credits;

import org.ruinsheet.engine.internal.cells.Line;

/**
 * The credits of a set of lines, from {@code -depth} to {@code cap}. At the cap the lines are safe, and stay there.
 *
 * @param rate credits per unit of money
 * @param income credits per unit of time
 * @param sloped whether a further cell at each end holds the slope with which a table goes on beyond that end
 */
record CreditAxis(int lines, double rate, double income, int depth, int cap, boolean sloped) {
    /** The cell of the fewest credits. */
    int low() {
        return sloped ? 1 : 0;
    }

    /** The cell of no credits. */
    int origin() {
        return low() + depth;
    }

    /** The cell of the cap. */
    int top() {
        return origin() + cap;
    }

    int size() {
        return top() + 1 + low();
    }

    /** The weight of each cell for a reserve, which holds a Poisson number of credits. */
    Line weights(double reserve) {
        double mean = rate * reserve;
        if (mean - 10 * Math.sqrt(mean) > cap + 40) {
            return new Line(top(), sloped ? new double[] {1, mean - cap} : new double[] {1});
        }
        Line credits = PoissonMasses.of(mean);
        int first = Math.min(credits.first(), cap);
        double[] weights = new double[Math.min(credits.last(), cap) - first + 1 + low()];
        for (int count = credits.first(); count <= credits.last(); count++) {
            weights[Math.min(count, cap) - first] += credits.at(count);
            if (sloped && count > cap) {
                weights[weights.length - 1] += (count - cap) * credits.at(count);
            }
        }
        return new Line(origin() + first, weights);
    }
}
