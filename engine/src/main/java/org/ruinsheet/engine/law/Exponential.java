package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;

/** P(X &gt; x) = exp(-x / mean). */
public record Exponential(double mean) implements HazardLaw {
    public Exponential {
        Checks.positive("mean", mean);
    }

    @Override
    public double cumulativeHazard(double x) {
        return x / mean;
    }

    @Override
    public double hazard(double x) {
        return 1 / mean;
    }

    @Override
    public double amountAt(double level) {
        return level * mean;
    }

    @Override
    public double tailRate() {
        return 1 / mean;
    }

    @Override
    public Moments moments() {
        return new Moments(1, 1, 2).mapped(mean, 0);
    }
}
