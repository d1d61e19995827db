package org.ruinsheet.engine.internal.numerics;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Method;

/** A calculation would pass a limit on memory or work. The solver that catches it says what would work. */
public final class Overload extends RuinException {
    private static final long serialVersionUID = 1L;

    private static final double USUAL_TOLERANCE = ((Method.Auto) Method.AUTO).tolerance();
    private static final double LOOSEST = 0.01;

    private final double excess;
    private final double shortfall;
    private final transient List<Bounds> rough;

    /** @param excess the factor by which the limit would be passed */
    public Overload(String need, double excess) {
        this(need, excess, Double.POSITIVE_INFINITY, List.of());
    }

    private Overload(String need, double excess, double shortfall, List<Bounds> rough) {
        super(need);
        this.excess = excess;
        this.shortfall = shortfall;
        this.rough = rough;
    }

    /** The same, knowing results that met a tolerance this many times as large. */
    public Overload withShortfall(double factor, List<Bounds> results) {
        return factor < shortfall ? new Overload(reason(), excess, factor, results) : this;
    }

    /** The best results before the limit came, of the question or a part of it; perhaps none. */
    public List<Bounds> rough() {
        return rough;
    }

    /** For Auto at some tolerance: a sentence on one that would work, or nothing if none is likely to. */
    public String looserTolerance(double tolerance) {
        // Rounding up half as much again leaves room for the share of a tolerance that an estimate may take.
        return DoubleStream.iterate(1, power -> power * tolerance < LOOSEST, power -> 10 * power)
                .flatMap(power -> DoubleStream.of(2 * power, 5 * power, 10 * power))
                .filter(factor -> factor >= 1.5 * shortfall && Decimals.atMost(factor * tolerance, LOOSEST))
                .mapToObj(factor -> " A tolerance " + Numbers.exact(factor) + " times as large works too"
                        + (tolerance == USUAL_TOLERANCE
                                ? ": Auto(tolerance=" + Numbers.brief(factor * tolerance, 1) + ")."
                                : "."))
                .findFirst()
                .orElse(tolerance < USUAL_TOLERANCE / 10 ? " Or try a looser tolerance, such as the default." : "");
    }

    public double excess() {
        return excess;
    }
}
