package org.ruinsheet.engine.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPenalties;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Grade;

/** Splits a total among three or more parties by a penalty, with {@link Transfers} from several starts. */
record PenaltySplits(SearchProblem problem, PenaltyLine line, Budget budget) {
    private static final int SCANNED = 400;
    private static final int STARTS = 4;

    /** The share that is moved at first near the best, and at last. A penalty may be least just beside a jump. */
    private static final double NEAR = 0.03;

    private static final double FINEST = 1e-5;

    /** A first few paths choose among the starts, and many place the best. A solver of the fine grade then corrects it. */
    Decision onPaths(StoredPaths pilot, double[] safest) {
        StoredPenalties few = stored(new double[safest.length]);
        double[] rough = best(Stream.concat(Stream.of(safest, even()), scanned(few::of)), few::of, 0.3, 0.01, 1e9);
        StoredPenalties many = stored(pilot.floors(pilot.ruin(rough)));
        many.fill();
        double[] near = best(Stream.of(rough, safest), many::of, NEAR, FINEST, 1e9);
        Estimate there = line.at(near);
        return there.grade() == Grade.FINE && Math.abs(there.value()) > there.error()
                ? judged(Transfers.improved(near, line::values, NEAR, FINEST, 1e9, budget))
                : Decision.of(near, there, Optimum.FROM_STARTS);
    }

    /** On a solver's values, where no path ends. */
    Decision solved(double[] safest) {
        return judged(best(Stream.of(safest, even()), line::values, 0.3, Transfers.FINEST, 1e10));
    }

    private Decision judged(double[] split) {
        return Decision.of(split, line.at(split), Optimum.FROM_STARTS);
    }

    private double[] best(
            Stream<double[]> starts,
            Function<List<double[]>, double[]> penalties,
            double first,
            double finest,
            double effort) {
        return ranked(
                        starts.map(start -> Transfers.improved(start, penalties, first, finest, effort, budget))
                                .toList(),
                        penalties)
                .findFirst()
                .orElseThrow();
    }

    /** The best few of some splits that are drawn evenly from all. */
    private Stream<double[]> scanned(Function<List<double[]>, double[]> penalties) {
        SplittableRandom random = new SplittableRandom(1);
        return ranked(
                        Stream.generate(() -> random.doubles(problem.process().parties())
                                        .map(u -> -Math.log1p(-u))
                                        .toArray())
                                .map(shares -> Vectors.scaled(shares, line.total() / Vectors.sum(shares)))
                                .limit(SCANNED)
                                .toList(),
                        penalties)
                .limit(STARTS);
    }

    private static Stream<double[]> ranked(List<double[]> splits, Function<List<double[]>, double[]> penalties) {
        double[] values = penalties.apply(splits);
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .map(splits::get);
    }

    private double[] even() {
        return Transfers.even(line.total(), problem.process().parties());
    }

    private StoredPenalties stored(double[] floors) {
        return new StoredPenalties(problem.process(), problem.horizon(), line.cost(), floors, budget);
    }
}
