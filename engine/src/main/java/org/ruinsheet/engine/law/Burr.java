package org.ruinsheet.engine.law;

import org.apache.commons.numbers.gamma.LogBeta;
import org.ruinsheet.engine.internal.check.Checks;

/** Burr's type XII, with the parameters of R's actuar: P(X &gt; x) = (1 + (x / scale)^shape2)^(-shape1). */
public record Burr(double shape1, double shape2, double scale) implements HazardLaw {
    public Burr {
        Checks.positive("shape1", shape1);
        Checks.positive("shape2", shape2);
        Checks.positive("scale", scale);
    }

    @Override
    public double cumulativeHazard(double x) {
        double power = Math.pow(x / scale, shape2);
        return shape1 * (Double.isFinite(power) ? Math.log1p(power) : shape2 * Math.log(x / scale));
    }

    @Override
    public double hazard(double x) {
        double z = x / scale;
        return shape1 * shape2 / scale / (Math.pow(z, 1 - shape2) + z);
    }

    @Override
    public double amountAt(double level) {
        return scale * Math.exp((level / shape1 + Math.log(-Math.expm1(-level / shape1))) / shape2);
    }

    @Override
    public Moments moments() {
        return Moments.ofRaw(raw(1), raw(2), raw(3)).mapped(scale, 0);
    }

    private double raw(int k) {
        return k < shape1 * shape2
                ? shape1 * Math.exp(LogBeta.value(1 + k / shape2, shape1 - k / shape2))
                : Double.POSITIVE_INFINITY;
    }
}
