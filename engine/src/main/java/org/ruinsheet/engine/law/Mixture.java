package org.ruinsheet.engine.law;

import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/** A draw from one of the laws, chosen by the weights. */
public record Mixture(List<Double> weights, List<Law> of) implements Law {
    public Mixture {
        of = Checks.nonEmpty("of", of);
        Checks.sameLength("weights", weights, "of", of);
        weights = Checks.weights("weights", weights);
        if (of.stream().mapToInt(Law::parts).distinct().count() > 1) {
            throw new RuinException("The laws in of must all have the same number of parts.");
        }
    }

    @Override
    public int parts() {
        return of.get(0).parts();
    }

    @Override
    public double lowest() {
        return of.stream().mapToDouble(Law::lowest).min().orElseThrow();
    }
}
