package org.ruinsheet.engine.sweep;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.question.Bounds;

/** Other ways to a question's answer, each as fine as a fixed amount of counted work allows. */
final class References {
    /** {@code -Dpatience=10} gives every reference ten times as much. */
    private static final double WORK = 2e8 * Double.parseDouble(System.getProperty("patience", "1"));

    private References() {}

    /** Auto at a tenth of its tolerance, which is close but shares its faults. As the {@code only} reference it gets more work. */
    static Optional<Bounds> finer(RandomCase question, boolean only) {
        return question.ruin("Auto(tolerance=1e-5)", (only ? 40 : 2) * WORK)
                .map(ruin -> new Bounds(ruin.lower(), ruin.value(), ruin.upper(), ruin.basis()));
    }

    /** The claims rounded down and up, on ever finer lattices. The true value lies between the two. */
    static Optional<Bounds> bracket(RandomCase question) {
        return last(7, step -> {
            String lattice = "Lattice(span=" + Numbers.brief(question.unit() * Math.pow(0.25, step), 12);
            return question.ruin(lattice + ", rounding=down)", WORK / 4)
                    .flatMap(lower -> question.ruin(lattice + ", rounding=up)", WORK / 4)
                            .map(upper -> new Bounds(
                                    lower.value(),
                                    (lower.value() + upper.value()) / 2,
                                    upper.value(),
                                    lattice + ") down and up")));
        });
    }

    /** A plain simulation, with an interval of 4.5 standard errors were the probability {@code expected}. */
    static Optional<Bounds> simulated(RandomCase question, double expected, int seed) {
        return last(6, step -> {
            int paths = 500 << (2 * step);
            String method = "Simulation(paths=" + paths + ", seed=" + (seed + 1) + ")";
            double error = 4.5 * Math.sqrt(expected * (1 - expected) / paths) + 4.0 / paths;
            return question.ruin(method, WORK)
                    .map(ruin -> new Bounds(ruin.value() - error, ruin.value(), ruin.value() + error, method));
        });
    }

    /** The last step before one that is refused or takes too much. */
    private static Optional<Bounds> last(int steps, IntFunction<Optional<Bounds>> step) {
        return IntStream.range(0, steps)
                .mapToObj(step)
                .takeWhile(Optional::isPresent)
                .reduce((before, after) -> after)
                .flatMap(last -> last);
    }
}
