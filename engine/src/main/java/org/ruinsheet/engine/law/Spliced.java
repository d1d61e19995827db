package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.measure.Window;
import org.ruinsheet.engine.internal.measure.Windows;

/**
 * With probability {@code weight}, the body given that it is at most {@code at}; otherwise the tail given that it is
 * above. The weight is the body's, as in Reynkens and others (2017).
 */
public record Spliced(Law body, Law tail, double at, double weight) implements Law {
    public Spliced {
        Checks.finite("at", at);
        Checks.probability("weight", weight);
        if (weight > 0) {
            new Window(body, Double.NEGATIVE_INFINITY, at).check("body");
        }
        if (weight < 1) {
            new Window(tail, at, Double.POSITIVE_INFINITY).check("tail");
        }
    }

    /** The body as it is up to {@code at}, with the tail in place of the rest. */
    public static Spliced keepingBody(Law body, Law tail, double at) {
        Checks.finite("at", at);
        new Window(body, Double.NEGATIVE_INFINITY, at).check("body");
        return new Spliced(body, tail, at, Math.min(1, Measures.of(body).cdf(at)));
    }

    @Override
    public double lowest() {
        return Windows.measure(this).lowest();
    }
}
