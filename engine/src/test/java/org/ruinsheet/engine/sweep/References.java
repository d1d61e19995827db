package org.ruinsheet.engine.sweep;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.question.Bounds;

/** Other ways to a question's answer, each as fine as a fixed share of processor time allows. */
final class References {
    /** {@code -Dpatience=10} gives every reference ten times as long. */
    private static final double PATIENCE = Double.parseDouble(System.getProperty("patience", "1"));

    private References() {}

    /** Auto at a tenth of its tolerance, which is close but shares its faults. */
    static Optional<Bounds> finer(RandomCase question) {
        return last(0.5, 1, step -> question.bounds("Auto(tolerance=1e-5)"));
    }

    /** The claims rounded down and up, on ever finer lattices. The true value lies between the two. */
    static Optional<Bounds> bracket(RandomCase question) {
        return last(0.2, 9, step -> {
            String lattice = "Lattice(span=" + Numbers.brief(question.unit() * Math.pow(0.25, step), 12);
            double lower = question.ruin(lattice + ", rounding=down)");
            double upper = question.ruin(lattice + ", rounding=up)");
            return new Bounds(lower, (lower + upper) / 2, upper, lattice + ") down and up");
        });
    }

    /** A simulation, with an interval of 4.5 standard errors were the probability {@code expected}. */
    static Optional<Bounds> simulated(RandomCase question, double expected, int seed) {
        return last(0.2, 6, step -> {
            int paths = 500 << (2 * step);
            String method = "Simulation(paths=" + paths + ", seed=" + (seed + 1) + ")";
            double ruin = question.ruin(method);
            double error = 4.5 * Math.sqrt(expected * (1 - expected) / paths) + 4.0 / paths;
            return new Bounds(ruin - error, ruin, ruin + error, method);
        });
    }

    /** The last step to finish before the time is up or one is refused. */
    private static Optional<Bounds> last(double seconds, int steps, IntFunction<Bounds> step) {
        AtomicReference<Bounds> latest = new AtomicReference<>();
        double allowed = seconds * PATIENCE;
        Timed.run(allowed, () -> {
            // A step costs at least four times the one before, so a late start would be wasted.
            for (int i = 0; i < steps && Timed.seconds(Thread.currentThread()) < allowed / 3; i++) {
                latest.set(step.apply(i));
            }
            return latest.get();
        });
        return Optional.ofNullable(latest.get());
    }
}
