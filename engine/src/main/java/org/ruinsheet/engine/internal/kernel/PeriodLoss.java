package org.ruinsheet.engine.internal.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Mixture;

/** One period's claims, and who pays them. */
public record PeriodLoss(Law loss, Cession cession) {
    /** One party's share of an amount. */
    public static PeriodLoss of(Law loss, Curve share) {
        return new PeriodLoss(loss, new Cession(List.of(share), List.of()));
    }

    /** A mixture of portfolios is split up, so that a treaty still sees each portfolio's claims. */
    public Map<PeriodLoss, Double> portfolios() {
        Map<PeriodLoss, Double> parts = new LinkedHashMap<>();
        if (loss instanceof Mixture mixture && !Measures.isExplicit(loss)) {
            double[] weights = Vectors.normalised(mixture.weights());
            for (int k = 0; k < weights.length; k++) {
                double weight = weights[k];
                new PeriodLoss(mixture.of().get(k), cession)
                        .portfolios()
                        .forEach((part, share) -> parts.merge(part, weight * share, Double::sum));
            }
            parts.values().removeIf(weight -> weight == 0);
            return parts;
        }
        return Map.of(this, 1.0);
    }
}
