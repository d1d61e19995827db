package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;

/** P(X &gt; x) = (1 + shape · z)^(-1 / shape) with z = (x - location) / scale; bounded when shape is negative. */
public record GeneralizedPareto(double shape, double scale, double location) implements HazardLaw {
    public GeneralizedPareto {
        Checks.finite("shape", shape);
        Checks.positive("scale", scale);
        Checks.finite("location", location);
    }

    @Override
    public double lowest() {
        return location;
    }

    @Override
    public double cumulativeHazard(double x) {
        double z = (x - location) / scale;
        return shape == 0 ? z : Math.log1p(Math.max(-1, shape * z)) / shape;
    }

    @Override
    public double hazard(double x) {
        return 1 / (scale + shape * (x - location));
    }

    @Override
    public double amountAt(double level) {
        return location + scale * (shape == 0 ? level : Math.expm1(shape * level) / shape);
    }

    @Override
    public double tailRate() {
        if (shape == 0) {
            return 1 / scale;
        }
        return shape < 0 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public Moments moments() {
        double mean = order(1);
        double variance = mean * mean * order(2);
        return new Moments(mean, variance, 2 * (1 + shape) * mean * variance * order(3)).mapped(scale, location);
    }

    private double order(int k) {
        return k * shape < 1 ? 1 / (1 - k * shape) : Double.POSITIVE_INFINITY;
    }
}
