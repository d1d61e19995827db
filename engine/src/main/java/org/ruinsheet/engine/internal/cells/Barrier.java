package org.ruinsheet.engine.internal.cells;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * The share of each cell's mass that survives a check: all of it below {@code first}, then the weights, then none.
 * A rounded model has no weights. An unrounded one has a few, which place the boundary between lattice points.
 */
public final class Barrier {
    /** Lets everything pass. */
    public static final Barrier OPEN = upTo(Decimals.FAR);

    private final int first;
    private final double[] weights;

    private Barrier(int first, double[] weights) {
        this.first = first;
        this.weights = weights;
    }

    /** The cells up to and including this one survive. */
    public static Barrier upTo(int cell) {
        return new Barrier(cell + 1, new double[0]);
    }

    /**
     * Cell j stands for the amounts from j - ½ to j + ½, so the lattice gives the cdf at the half points. This reads
     * it at {@code position} from the polynomial through the edges of {@code count} cells.
     */
    public static Barrier interpolating(double position, int first, int count) {
        double[] edges = Vectors.lagrange(count + 1, position - first + 0.5);
        double[] weights = new double[count];
        double sum = 0;
        for (int i = count; i > 0; i--) {
            sum += edges[i];
            weights[i - 1] = sum;
        }
        return new Barrier(first, weights);
    }

    /** The cubic reading, centred on the position. */
    public static Barrier smooth(double position) {
        return position >= Decimals.FAR ? OPEN : interpolating(position, (int) Math.floor(position + 0.5) - 1, 3);
    }

    /** What the cubic readings of four neighbouring reserves come to, interpolated this share of a cell above the second. */
    public static Barrier between(double position, double share) {
        double[] shares = Vectors.lagrange(4, share + 1);
        Barrier lowest = smooth(position - share - 1);
        double[] weights = new double[lowest.weights.length + shares.length - 1];
        for (int i = 0; i < weights.length; i++) {
            for (int k = 0; k < shares.length; k++) {
                weights[i] += shares[k] * lowest.at(lowest.first + i - k);
            }
        }
        return new Barrier(lowest.first, weights);
    }

    public double at(int cell) {
        if (cell < first) {
            return 1;
        }
        return cell - first < weights.length ? weights[cell - first] : 0;
    }

    /** The same between cells, by cubic interpolation. */
    double near(double position) {
        int cell = (int) Math.floor(position);
        if (cell == position || cell + 2 < first || cell - 1 > last()) {
            return at(cell);
        }
        double[] shares = Vectors.lagrange(4, position - cell + 1);
        double weight = 0;
        for (int k = 0; k < shares.length; k++) {
            weight += shares[k] * at(cell - 1 + k);
        }
        return weight;
    }

    /** The last cell of which anything survives. */
    public int last() {
        return first + weights.length - 1;
    }

    /** The last cell of which everything survives. */
    public int whole() {
        return first - 1;
    }

    /** The same boundary for a smooth mass, on a lattice whose span has doubled so often. */
    public Barrier coarser(int doublings) {
        return doublings == 0 || first > Decimals.FAR / 2
                ? this
                : smooth(Math.scalb(first - 0.5 + Vectors.sum(weights), -doublings));
    }

    public Barrier shifted(int cells) {
        return first > Decimals.FAR ? this : new Barrier(first + cells, weights);
    }

    /** The surviving part of a line. */
    public Line applied(Line line) {
        if (line.last() < first || weights.length == 0) {
            return line.cropped(line.first(), last());
        }
        double[] values =
                Arrays.copyOf(line.valuesUnsafe(), Math.max(0, Math.min(line.last(), last()) - line.first() + 1));
        for (int i = Math.max(0, first - line.first()); i < values.length; i++) {
            values[i] *= weights[line.first() + i - first];
        }
        return new Line(line.first(), values);
    }

    /** For each start from {@code from} to {@code to}, the mass of a loss that would survive; by running sums. */
    public Line passing(Line loss, int from, int to) {
        int end = (int) Math.min(to, (long) last() - loss.first());
        if (end < from || loss.isEmpty()) {
            return Line.EMPTY;
        }
        double[] masses = loss.valuesUnsafe();
        double[] result = new double[end - from + 1];
        // From the start with index i, the masses before index `room - i` pass whole.
        long room = (long) first - from - loss.first();
        int all = (int) Math.max(0, Math.min(result.length, room - masses.length + 1));
        double whole = 0;
        int taken = 0;
        for (int i = result.length - 1; i >= Math.max(0, all - 1); i--) {
            for (; taken < room - i && taken < masses.length; taken++) {
                whole += masses[taken];
            }
            result[i] = whole + weighed(loss, from + i);
        }
        Arrays.fill(result, 0, all, whole);
        return new Line(from, result);
    }

    private double weighed(Line loss, int start) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * loss.at(first + i - start);
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Barrier barrier && first == barrier.first && Arrays.equals(weights, barrier.weights);
    }

    @Override
    public int hashCode() {
        return 31 * first + Arrays.hashCode(weights);
    }
}
