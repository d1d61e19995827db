package org.ruinsheet.engine.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Poisson;
import org.ruinsheet.engine.model.ByPeriod;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Event;

/** Thousands of claims that each hit two parties, on lattices far coarser than a claim. */
class ManyClaimsTest {
    /**
     * A claim costs the lines (a, 0), (0, b) or (a, b), so their totals are a · (N1 + N3) and b · (N2 + N3) for independent
     * Poisson counts.
     */
    @ParameterizedTest
    @ValueSource(doubles = {3000, 100_000})
    void twoLinesAgreeWithSumsOfPoissonCounts(double claims) {
        double a = 1.37;
        double b = 0.59;
        Law rows = Empirical.ofColumns(new double[][] {{a, 0, a}, {0, b, b}}, new double[] {0.3, 0.2, 0.5});
        int first = (int) (0.8 * claims + Math.sqrt(claims));
        int second = (int) (0.7 * claims + 1.5 * Math.sqrt(claims));
        double expected = 0;
        for (int both = (int) (0.5 * claims - 6 * Math.sqrt(claims));
                both < 0.5 * claims + 6 * Math.sqrt(claims);
                both++) {
            expected += PoissonDistribution.of(0.5 * claims).probability(both)
                    * PoissonDistribution.of(0.3 * claims).cumulativeProbability(first - both)
                    * PoissonDistribution.of(0.2 * claims).cumulativeProbability(second - both);
        }
        Model model = new Periodic(
                ByPeriod.always(new Compound(new Poisson(claims), rows)),
                null,
                ByPeriod.always(List.of(0.0, 0.0)),
                null,
                null,
                null);
        double ruin = Ruin.probability(
                model, Texts.of(a * (first + 0.3), b * (second + 0.8)), Texts.time(1), Event.ANY, Texts.method("Auto"));
        assertThat(1 - ruin).isCloseTo(expected, within(1e-4));
    }

    /** The layer is never reached, so both losses are shares of one total, whose own ruin needs a single axis. */
    @Test
    void aQuotaShareBeforeALayerAgreesWithItsGrossTotal() {
        String loss = "Periodic(loss=Compound(count=Poisson(mean=5000), severity=Gamma(shape=0.5, scale=2)), ";
        double expected = Texts.ruin(loss + "premium=5100)", Texts.of(150), 3, "any", "Auto(tolerance=1e-5)");
        double found = Texts.ruin(
                loss
                        + "treaty=InOrder(of=[QuotaShare(ceded=0.4), ExcessOfLoss(retention=100)]), premium=5100, reinsurerPremium=[2040, 0])",
                Texts.of(90, 100, 0),
                3,
                "Any(of=[1, 2])",
                "Auto");
        assertThat(found).isCloseTo(expected, within(1e-4));
    }
}
