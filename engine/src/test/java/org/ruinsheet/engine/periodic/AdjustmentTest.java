package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.model;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Ruin;

/** Adjustment coefficients, against Lundberg's equation in closed form. */
class AdjustmentTest {
    private static double coefficient(String model, int party) {
        return Ruin.adjustmentCoefficient(model(model), party);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Continuous(rate=2, severity=Exponential(mean=1), premium=2.4)|1|0.166666666667",
                "Continuous(rate=2, severity=Exponential(mean=1e9), loading=0.25)|1|2e-10",
                "Continuous(rate=3, severity=Mixture(weights=[0.5, 0.5], of=[Exponential(rate=3), Exponential(rate=7)]), premium=1)|1|1",
                "Continuous(rate=1, severity=Exponential(mean=1), treaty=QuotaShare(ceded=0.25), loading=0.25, reinsurerLoading=0.25)|2|0.8",
                "Continuous(rate=1, severity=Exponential(mean=1), treaty=ExcessOfLoss(retention=1), loading=0.3, reinsurerLoading=1)|2|0.5",
                "Continuous(arrivals=ErlangWaits(shape=2, rate=1), severity=Exponential(mean=1), premium=1)|1|0.618033988750",
                "Periodic(loss=Compound(count=Poisson(mean=5000), severity=Exponential(mean=1)), loading=0.25)|1|0.2",
                "Periodic(loss=Discrete(values=[0, 2], probs=[0.75, 0.25]), premium=1)|1|1.098612288668",
                "CommonShock(rates=[1.5, 1.5], shockRate=0.5, severities=[Exponential(mean=1), Exponential(mean=10)], premium=[3.2, 30])|2|0.0333333333333"
            })
    void hasItsClosedForm(String model, int party, double expected) {
        assertThat(coefficient(model, party)).isCloseTo(expected, withinPercentage(1e-7));
    }

    /** The total is 0 with probability 1/4 and else exponential with mean 4, and the cedent keeps at most 5 of it. */
    @Test
    void aStopLossOnACompoundLaw() {
        double r = coefficient(
                "Periodic(loss=Compound(count=Geometric(mean=3), severity=Exponential(mean=1)), treaty=StopLoss(retention=5), premium=4, reinsurerPremium=1)",
                1);
        assertThat(1 + 0.75 * r * Math.expm1(5 * (r - 0.25)) / (r - 0.25))
                .isCloseTo(Math.exp(3 * r), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Lognormal(meanlog=0, sdlog=1), premium=2|heavy tail",
                "Weibull(shape=0.95, scale=1), premium=2|heavy tail",
                "Truncated(of=Weibull(shape=0.95, scale=1), above=1), premium=3|heavy tail",
                "Exponential(mean=1), premium=1|certain",
                "InverseGaussian(mean=1, shape=0.1), premium=9|no root"
            })
    void isRefusedWhereNoneExists(String terms, String reason) {
        assertThatThrownBy(() -> coefficient("Continuous(rate=1, severity=" + terms + ")", 1))
                .hasMessageContaining(reason);
    }

    @Test
    void aLayerTamesAHeavyTailForOnePartyOnly() {
        String model =
                "Continuous(rate=1, severity=Pareto(shape=3, scale=2), treaty=ExcessOfLoss(retention=1), loading=0.3, reinsurerLoading=0.3)";
        assertThat(coefficient(model, 1)).isPositive();
        assertThatThrownBy(() -> coefficient(model, 2))
                .hasMessageContaining("Party 2")
                .hasMessageContaining("heavy tail");
    }
}
