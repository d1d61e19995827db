package org.ruinsheet.engine.internal.numerics;

import java.util.stream.DoubleStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;

/** A calculation would pass a limit on memory or work. The solver that catches it says what would work. */
public final class Overload extends RuinException {
    private static final long serialVersionUID = 1L;

    private static final double USUAL_PATHS = 100_000;

    private final double excess;
    private final double shortfall;
    private final double paths;

    /** @param excess the factor by which the limit would be passed */
    public Overload(String need, double excess) {
        this(need, excess, Double.POSITIVE_INFINITY, USUAL_PATHS);
    }

    private Overload(String need, double excess, double shortfall, double paths) {
        super(need);
        this.excess = excess;
        this.shortfall = shortfall;
        this.paths = paths;
    }

    /** The same, knowing that a tolerance this many times as large was met. */
    public Overload withShortfall(double factor) {
        return factor < shortfall ? new Overload(reason(), excess, factor, paths) : this;
    }

    /** The same, knowing that the limit on work allows only so many simulated paths. */
    public Overload withPaths(double most) {
        return new Overload(reason(), excess, shortfall, Math.min(paths, Math.max(1, Math.floor(most / 2))));
    }

    /** A simulation that is within the limit. */
    public String simulation() {
        return "Simulation(paths=" + Numbers.brief(paths, 1) + ")";
    }

    /** For Auto: a sentence on the tolerance that would work, or nothing if none is known to. */
    public String looserTolerance() {
        // Rounding up half as much again leaves room for the share of a tolerance that an estimate may take.
        return DoubleStream.of(2, 5, 10, 20, 50, 100)
                .filter(factor -> factor >= 1.5 * shortfall)
                .mapToObj(
                        factor -> " A tolerance " + Numbers.exact(factor) + " times as large works too: Auto(tolerance="
                                + Numbers.brief(factor * 1e-4, 1) + ") in place of the default.")
                .findFirst()
                .orElse("");
    }

    public double excess() {
        return excess;
    }
}
