package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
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

    /** At best an extrapolated error falls with the fourth power of the span. */
    static final double BEST_FALL = 16;

    private final Levels levels;
    private final Tolerance tolerance;
    private final Work work;
    private final List<Level> done = new ArrayList<>();
    private Estimate estimate = Estimate.NONE;
    private double lastEffort;
    private double growth = 2;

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

    /** @param work has the limits that the levels share */
    public Refinement(Levels levels, Tolerance tolerance, Work work) {
        this.levels = levels;
        this.tolerance = tolerance;
        this.work = work;
    }

    /** The extrapolated results; throws {@link Overload} if the limits come before the tolerance. */
    public static List<Bounds> converge(Levels levels, Tolerance tolerance, Work whole) {
        Refinement refinement = new Refinement(levels, tolerance, limited(whole, 1));
        try {
            refinement.refineWhile(() -> true);
            return refinement.estimate.results();
        } catch (Overload overload) {
            return refinement.lenient().orRefuse(overload);
        }
    }

    /** A part of a calculation, with a share of the limits on one of Auto's solves. */
    public static Work limited(Work whole, double share) {
        return whole.part(share * MOST_EFFORT, MOST_CELLS);
    }

    /** Adds levels until the tolerance is met, which it then confirms, or until dear ones are no longer {@code wanted}. */
    public boolean refineWhile(BooleanSupplier wanted) {
        while (true) {
            work.expect(done.size() == MOST_LEVELS ? Double.POSITIVE_INFINITY : foreseenEffort());
            double before = work.spent();
            done.add(levels.at(done.size(), work));
            growth = lastEffort < CHEAP / 8 ? 2 : Math.max(2, Math.min(8, 0.85 * (work.spent() - before) / lastEffort));
            lastEffort = work.spent() - before;
            boolean cheap = lastEffort < CHEAP;
            estimate = estimate(cheap);
            if (estimate.shortfall() <= (cheap ? 0.5 : Estimate.SHARE)) {
                return true;
            }
            if (!cheap && done.size() >= Ladder.FEWEST && !wanted.getAsBoolean()) {
                return false;
            }
        }
    }

    /** The results so far. */
    public Estimate estimate() {
        return estimate;
    }

    /** The same by the test for dear levels, for when no more can be had. */
    public Estimate lenient() {
        return estimate(false);
    }

    /** The same once more, after the levels have been corrected. */
    public Estimate revised() {
        for (int level = 0; level < done.size(); level++) {
            done.set(level, levels.at(level, work));
        }
        return lenient();
    }

    /** How many levels are done. */
    public int count() {
        return done.size();
    }

    /** The effort that the last level took. */
    public double lastEffort() {
        return lastEffort;
    }

    /** The effort that the next level is likely to take. */
    public double nextEffort() {
        return growth * lastEffort;
    }

    /** The effort of the levels that the tolerance needs at the least, so that a hopeless case is refused early. */
    private double foreseenEffort() {
        double effort = nextEffort();
        if (done.size() >= Ladder.FEWEST && lastEffort >= CHEAP) {
            double[] values = done.get(done.size() - 1).values;
            double left = IntStream.range(0, values.length)
                            .mapToDouble(i -> ladder(i).hopefulError() / tolerance.of(i, values[i]))
                            .max()
                            .orElseThrow()
                    / BEST_FALL;
            for (int more = 0; left > 1 && more < MOST_LEVELS; more++, left /= BEST_FALL) {
                effort = nextEffort() + growth * effort;
            }
        }
        return effort;
    }

    private Estimate estimate(boolean strict) {
        if (done.isEmpty()) {
            return Estimate.NONE;
        }
        Level last = done.get(done.size() - 1);
        if (last.exact || done.size() < Ladder.FEWEST) {
            return last.exact ? Estimate.exact(last.values, last.lattice) : Estimate.NONE;
        }
        double[] values = last.values.clone();
        double[] errors = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            Ladder ladder = ladder(i);
            values[i] += ladder.remainder();
            errors[i] = strict ? ladder.plainError() : ladder.error();
        }
        return Estimate.of(values, errors, last.doubts, tolerance, last.lattice);
    }

    private Ladder ladder(int result) {
        return Ladder.of(done.size(), k -> done.get(done.size() - 1 - k).values[result]);
    }
}
