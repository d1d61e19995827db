package org.ruinsheet.engine.law;

import java.util.Collections;
import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;

/** An amount that takes each of {@code values} with the matching probability. */
public record Discrete(List<Double> values, List<Double> probs) implements Law {
    public Discrete {
        values = Checks.nonEmpty("values", values);
        values.forEach(value -> Checks.finite("Each of values", value));
        Checks.sameLength("values", values, "probs", probs);
        probs = Checks.weights("probs", probs);
    }

    @Override
    public double lowest() {
        return Collections.min(values);
    }
}
