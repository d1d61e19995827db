package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;

/** The Pareto law of the first kind: P(X &gt; x) = (min / x)^shape above min. */
public record SinglePareto(double shape, double min) implements HazardLaw {
    public SinglePareto {
        Checks.positive("shape", shape);
        Checks.positive("min", min);
    }

    @Override
    public double lowest() {
        return min;
    }

    @Override
    public double cumulativeHazard(double x) {
        return shape * Math.log(x / min);
    }

    @Override
    public double hazard(double x) {
        return shape / x;
    }

    @Override
    public double amountAt(double level) {
        return min * Math.exp(level / shape);
    }

    @Override
    public Moments moments() {
        return new Pareto(shape, min).moments().mapped(1, min);
    }
}
