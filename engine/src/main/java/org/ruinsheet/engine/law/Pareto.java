package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;

/** The Pareto law of the second kind (Lomax): P(X &gt; x) = (scale / (scale + x))^shape. */
public record Pareto(double shape, double scale) implements HazardLaw {
    public Pareto {
        Checks.positive("shape", shape);
        Checks.positive("scale", scale);
    }

    @Override
    public double cumulativeHazard(double x) {
        return shape * Math.log1p(x / scale);
    }

    @Override
    public double hazard(double x) {
        return shape / (scale + x);
    }

    @Override
    public double amountAt(double level) {
        return scale * Math.expm1(level / shape);
    }

    @Override
    public Moments moments() {
        return new GeneralizedPareto(1 / shape, scale / shape, 0).moments();
    }
}
