package org.ruinsheet.engine.internal.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Mixture;
import org.ruinsheet.engine.law.Total;

/** One period's claims, and who pays them. Each part of a joint loss is a party that pays its own. */
public record PeriodLoss(Law loss, Cession cession) {
    public PeriodLoss {
        loss = Parts.simplest(loss);
        if (loss.parts() > 1) {
            if (!cession.equals(Cession.NONE) && !cession.equals(Cession.lines(loss.parts()))) {
                throw new RuinException("A treaty needs one gross claim, but loss has " + loss.parts()
                        + " parts; add them with Total(of=...).");
            }
            cession = Cession.lines(loss.parts());
        } else if (loss instanceof Total
                && Parts.holdsCompound(loss)
                && !cession.shares().stream().allMatch(Curve::isProportional)) {
            throw new RuinException(
                    "treaty: ExcessOfLoss needs single claims, which this Total of several lines' totals hides. Use StopLoss, Poisson counts for independent lines, or one Compound of a joint severity.");
        }
    }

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
