package org.ruinsheet.engine.law;

import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/** Mardia's (1962) pair: P(X &gt; x, Y &gt; y) = (1 + x / a + y / b)^(-shape) for {@code scale} = [a, b]. */
public record BivariatePareto(double shape, List<Double> scale) implements JointLaw {
    public BivariatePareto {
        Checks.that(shape >= 1e-3 && shape <= 1e9, "shape", "from 0.001 to 1e9", shape);
        if (scale.size() != 2) {
            throw new RuinException("scale must have 2 entries, one for each part, but has " + scale.size() + ".");
        }
        scale = List.copyOf(scale);
        scale.forEach(value -> Checks.positive("Each of scale", value));
    }

    @Override
    public List<Law> of() {
        return scale.stream().<Law>map(each -> new Pareto(shape, each)).toList();
    }

    /** The copula that ties the two Pareto laws. */
    public Copula copula() {
        return new RotatedClayton(1 / shape);
    }
}
