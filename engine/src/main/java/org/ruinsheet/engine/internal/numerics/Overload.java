package org.ruinsheet.engine.internal.numerics;

import java.util.stream.DoubleStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;

/** A calculation would pass a limit on memory or work. The solver that catches it says what would work. */
public final class Overload extends RuinException {
    private static final long serialVersionUID = 1L;

    private final double excess;
    private final double shortfall;

    /** @param excess the factor by which the limit would be passed */
    public Overload(String need, double excess) {
        this(need, excess, Double.POSITIVE_INFINITY);
    }

    private Overload(String need, double excess, double shortfall) {
        super(need);
        this.excess = excess;
        this.shortfall = shortfall;
    }

    /** The same, knowing that a tolerance this many times as large was met. */
    public Overload withShortfall(double factor) {
        return factor < shortfall ? new Overload(reason(), excess, factor) : this;
    }

    /** For Auto: what would work instead. */
    public String remedy() {
        // Rounding up half as much again leaves room for the share of a tolerance that an estimate may take.
        double factor = DoubleStream.of(2, 5, 10, 20, 50, 100)
                .filter(each -> each >= 1.5 * shortfall)
                .findFirst()
                .orElse(0);
        return factor > 0
                ? "Use a tolerance " + Numbers.exact(factor) + " times as large (for the default, Auto(tolerance="
                        + Numbers.brief(factor * 1e-4, 1) + ")), or Simulation(paths=100000)."
                : "Use Simulation(paths=100000), or Lattice with a span.";
    }

    public double excess() {
        return excess;
    }
}
