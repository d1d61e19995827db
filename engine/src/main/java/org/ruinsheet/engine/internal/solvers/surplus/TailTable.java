package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.forms.Share;
import org.ruinsheet.engine.internal.laws.LawMoments;
import org.ruinsheet.engine.internal.laws.QuantileTables;
import org.ruinsheet.engine.internal.measure.Quantiles;
import org.ruinsheet.engine.internal.sampling.Inverse;
import org.ruinsheet.engine.law.Law;

/** The tail of a loss without gains, read from its table of quantiles. Each reader keeps its own place, so that near amounts are found at once. */
final class TailTable {
    /** The relative error of such a table in a tail probability. */
    static final double ERROR = 2e-5;

    private final Quantiles quantiles;
    private final double[] amounts;
    private final double[] tails;

    /** From each knot up: the area under the tail, and the mass of the atoms. */
    private final double[] areas;

    private final double[] atoms;

    /** The area beyond the table's end, which counts under a heavy tail. */
    private final double beyond;

    TailTable(Law law, Budget budget) {
        if (law instanceof Share share && share.streams() > 1) {
            throw Abandoned.unsupported("a loss that hangs on one running total");
        }
        double index = Inverse.tailIndex(law, budget);
        if (index <= 1.01) {
            throw Abandoned.unsupported("a loss with a finite mean");
        }
        quantiles = QuantileTables.of(law, budget);
        int size = quantiles.size();
        amounts = IntStream.range(0, size).mapToDouble(quantiles::amount).toArray();
        tails = IntStream.range(0, size).mapToDouble(quantiles::tail).toArray();
        areas = new double[size];
        atoms = new double[size];
        for (int k = size - 2; k >= 0; k--) {
            areas[k] = areas[k + 1] + (amounts[k + 1] - amounts[k]) * (tails[k] + tails[k + 1]) / 2;
            atoms[k] = atoms[k + 1] + (amounts[k + 1] == amounts[k] ? tails[k] - tails[k + 1] : 0);
        }
        // It is what the mean lacks, but no more than a power tail holds from well within the table.
        beyond = Double.isInfinite(index)
                ? 0
                : Math.max(
                        0,
                        Math.min(
                                LawMoments.mean(law, budget) - amounts[0] - areas[0],
                                1e-8 * exceeded(1e-8) / (index - 1)));
    }

    double exceeded(double tail) {
        return quantiles.at(tail);
    }

    double lowest() {
        return amounts[0];
    }

    /** Of the size of a standard deviation, even where that is infinite; 0 for a constant. */
    double spread() {
        return Math.max((exceeded(0.01) - exceeded(0.5)) / 2.3, (exceeded(1e-5) - lowest()) / 100);
    }

    Reader reader() {
        return new Reader();
    }

    /** Reads the table at one amount after another. */
    final class Reader {
        /** The last knot at or below the amount; -1 if there is none. */
        private int knot;

        private double amount;

        Reader at(double next) {
            amount = next;
            int low = knot;
            int high = knot + 1;
            for (int step = 1; low >= 0 && amounts[low] > next; step *= 2) {
                high = low;
                low = Math.max(-1, low - step);
            }
            for (int step = 1; high < amounts.length && amounts[high] <= next; step *= 2) {
                low = high;
                high = Math.min(amounts.length, high + step);
            }
            while (high - low > 1) {
                int middle = (low + high) >> 1;
                if (amounts[middle] <= next) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            knot = low;
            return this;
        }

        /** P(loss &gt; amount). */
        double tail() {
            if (knot < 0 || knot == amounts.length - 1) {
                return knot < 0 ? 1 : 0;
            }
            return tails[knot]
                    + (tails[knot + 1] - tails[knot]) * (amount - amounts[knot]) / (amounts[knot + 1] - amounts[knot]);
        }

        /** E[(loss - amount)₊]. */
        double excess() {
            return knot == amounts.length - 1
                    ? 0
                    : areas[knot + 1] + (amounts[knot + 1] - amount) * (tail() + tails[knot + 1]) / 2;
        }

        /** The same with what lies beyond the table, which cancels in a difference. */
        double wholeExcess() {
            return excess() + beyond;
        }

        /** The mass of the atoms above the amount. */
        double atomsAbove() {
            return knot == amounts.length - 1 ? 0 : atoms[knot + 1];
        }
    }
}
