package org.ruinsheet.engine.law;

import org.apache.commons.numbers.gamma.LogGamma;
import org.ruinsheet.engine.internal.check.Checks;

/** P(X &gt; x) = exp(-(x / scale)^shape). */
public record Weibull(double shape, double scale) implements HazardLaw {
    public Weibull {
        Checks.positive("shape", shape);
        Checks.positive("scale", scale);
    }

    @Override
    public double cumulativeHazard(double x) {
        return Math.pow(x / scale, shape);
    }

    @Override
    public double hazard(double x) {
        return shape / scale * Math.pow(x / scale, shape - 1);
    }

    @Override
    public double amountAt(double level) {
        return scale * Math.pow(level, 1 / shape);
    }

    @Override
    public double tailRate() {
        if (shape == 1) {
            return 1 / scale;
        }
        return shape > 1 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public Moments moments() {
        return Moments.ofRaw(raw(1), raw(2), raw(3)).mapped(scale, 0);
    }

    private double raw(int k) {
        return Math.exp(LogGamma.value(1 + k / shape));
    }
}
