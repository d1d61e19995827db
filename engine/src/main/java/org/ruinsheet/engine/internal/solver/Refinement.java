package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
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
    private static final double CHEAP = 4e7;

    /** Two levels are too few to judge by, so they are given the benefit of this factor. */
    private static final double HOPE = 4;

    private final Levels levels;
    private final Tolerance tolerance;
    private final Patience patience;
    private final Work work;
    private final List<Level> done = new ArrayList<>();
    private final List<Integer> longest = new ArrayList<>();
    private Estimate estimate = Estimate.NONE;
    private double lastEffort;
    private double growth = 2;
    private double growthOfCells = 1;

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

        /** The largest ratio of an amount to the error that its result is allowed. */
        default double largestRatio(double[] values, IntToDoubleFunction amount) {
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> amount.applyAsDouble(i) == 0 ? 0 : amount.applyAsDouble(i) / of(i, values[i]))
                    .max()
                    .orElseThrow();
        }
    }

    public Refinement(Levels levels, Tolerance tolerance, Patience patience) {
        this.levels = levels;
        this.tolerance = tolerance;
        this.patience = patience;
        work = patience.work();
    }

    /** The extrapolated results; throws {@link Overload} if the limits come before the tolerance. */
    public static List<Bounds> converge(Levels levels, Tolerance tolerance, Work whole) {
        Refinement refinement = new Refinement(levels, tolerance, Patience.of(whole));
        try {
            refinement.refineWhile(() -> true);
            return refinement.estimate.results();
        } catch (Overload overload) {
            return refinement.lenient().orRefuse(overload);
        }
    }

    /** Adds levels until the tolerance is met, which it then confirms, or until dear ones are no longer {@code wanted}. */
    public boolean refineWhile(BooleanSupplier wanted) {
        while (true) {
            patience.require(done.size(), forecast(), lenient());

            double before = work.spent();
            done.add(levels.at(done.size(), work));
            growth = lastEffort < CHEAP / 8 ? 2 : Math.max(2, Math.min(8, 0.85 * (work.spent() - before) / lastEffort));
            // Transforms come in few lengths, so it takes two levels to show how they grow.
            growthOfCells = longest.size() < 2
                    ? 1
                    : Math.min(growth, Math.sqrt((double) work.longest() / longest.get(longest.size() - 2)));
            longest.add(Math.max(1, work.longest()));
            lastEffort = work.spent() - before;
            boolean cheap = lastEffort < CHEAP;
            estimate = estimate(cheap);
            if (estimate.shortfall() <= (cheap ? 0.5 : Estimate.SHARE)) {
                return true;
            }
            if (!cheap && done.size() > 1 && !wanted.getAsBoolean()) {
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

    /** Throws {@link Overload} if even one axis alone is unlikely to get as fine as the error calls for. */
    public void requireHope() {
        // Beside wider spans on the others, its next lattice may have half the cells of the last.
        patience.require(
                done.size(),
                Patience.Forecast.of(2 * lastEffort, 2, work.longest() / 2.0, 2, Patience.halvings(lastingError(), 0)),
                lenient());
    }

    /** For the levels that the tolerance is likely to need. */
    private Patience.Forecast forecast() {
        return Patience.Forecast.of(nextEffort(), growth, growthOfCells * work.longest(), growthOfCells, halvings());
    }

    private int halvings() {
        if (done.size() < Ladder.FEWEST - 1) {
            return 1;
        }
        Level last = done.get(done.size() - 1);
        double doubt = tolerance.largestRatio(last.values, i -> last.doubts[i]);
        if (done.size() >= Ladder.FEWEST) {
            return Patience.halvings(lastingError(), doubt);
        }
        double[] before = done.get(0).values;
        double error = tolerance.largestRatio(last.values, i -> Ladder.leastThirdError(last.values[i] - before[i]));
        return 1 + Patience.halvings(error / HOPE, doubt / HOPE);
    }

    private double lastingError() {
        return tolerance.largestRatio(
                done.get(done.size() - 1).values, i -> ladder(i).lastingError());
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
