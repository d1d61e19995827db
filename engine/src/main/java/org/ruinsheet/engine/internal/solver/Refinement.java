package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.question.Bounds;

/**
 * Halves a lattice's spans until the results stand still, and extrapolates their error, which falls with the span squared.
 *
 * <p>While a level is cheap, the changes themselves must be within the tolerance, which assumes nothing about how they
 * fall. Once levels are dear, it is enough that the extrapolated values agree.
 */
public final class Refinement {
    private static final double MOST_EFFORT = 2.5e10;
    private static final int MOST_CELLS = 1 << 23;
    private static final double CHEAP = 4e7;
    private static final int MOST_LEVELS = 24;

    private Refinement() {}

    /** The results on one lattice. */
    public static final class Level {
        final double[] values;
        final double[] doubts;
        final boolean exact;
        final String lattice;

        /**
         * @param doubts errors that a finer lattice need not reveal, such as an atom that is blurred across a boundary
         * @param exact whether nothing was rounded
         * @param lattice says what was computed, for the user
         */
        public Level(double[] values, double[] doubts, boolean exact, String lattice) {
            this.values = values;
            this.doubts = doubts;
            this.exact = exact;
            this.lattice = lattice;
        }
    }

    /** Computes a level; each has half the spans of the one before. */
    public interface Levels {
        Level at(int level, Work work);
    }

    /** The error allowed in one result. */
    public interface Tolerance {
        double of(int index, double value);
    }

    /** The extrapolated results; throws {@link Overload} if the limits are reached before the tolerance. */
    public static List<Bounds> converge(Levels levels, Tolerance tolerance, Work whole) {
        Work work = whole.part(MOST_EFFORT, MOST_CELLS);
        List<Level> done = new ArrayList<>();
        double lastEffort = 0;
        while (true) {
            double before = work.spent();
            try {
                work.expect(done.size() == MOST_LEVELS ? Double.POSITIVE_INFINITY : 2 * lastEffort);
                done.add(levels.at(done.size(), work));
            } catch (Overload overload) {
                return settled(done, tolerance, 1, false).orElseThrow(() -> overload);
            }
            lastEffort = work.spent() - before;
            Level last = done.get(done.size() - 1);
            if (last.exact) {
                return Arrays.stream(last.values)
                        .mapToObj(value -> new Bounds(value, value, value, last.lattice + "; exact"))
                        .toList();
            }
            boolean cheap = lastEffort < CHEAP;
            Optional<List<Bounds>> result = settled(done, tolerance, cheap ? 0.5 : 0.7, cheap);
            if (result.isPresent()) {
                return result.get();
            }
        }
    }

    private static Optional<List<Bounds>> settled(List<Level> done, Tolerance tolerance, double share, boolean strict) {
        int count = done.size();
        if (count < 3) {
            return Optional.empty();
        }
        Level last = done.get(count - 1);
        List<Bounds> result = new ArrayList<>();
        for (int i = 0; i < last.values.length; i++) {
            double change = last.values[i] - done.get(count - 2).values[i];
            double earlier = done.get(count - 2).values[i] - done.get(count - 3).values[i];
            double error = Math.max(Math.abs(change), Math.abs(earlier) / 2);
            if (!strict) {
                // How far the extrapolated value has moved, in this level and in the one before.
                double moved = Math.abs(4 * change - earlier) / 3;
                double movedBefore = count > 3
                        ? Math.abs(4 * earlier - done.get(count - 3).values[i] + done.get(count - 4).values[i]) / 3
                        : 0;
                error = Math.min(
                        error,
                        Math.max(Math.max(1.5 * moved, movedBefore / 2.5), Math.abs(change) / (count > 3 ? 10 : 3)));
            }
            error += last.doubts[i];
            double value = last.values[i] + change / 3;
            if (!(error <= share * tolerance.of(i, value))) {
                return Optional.empty();
            }
            error += 1e-11;
            result.add(
                    new Bounds(value - error, value, value + error, last.lattice + ", extrapolated; error estimate"));
        }
        return Optional.of(result);
    }
}
