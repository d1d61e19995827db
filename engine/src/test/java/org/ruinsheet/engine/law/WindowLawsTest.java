package org.ruinsheet.engine.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

class WindowLawsTest {
    private static Law law(String text) {
        return ModelText.parse("law", text, Law.class);
    }

    private static double cdf(Law law, double x) {
        return Laws.cdf(law, new double[] {x}, Method.AUTO)[0];
    }

    /** Each law on the left has the closed form on the right, however far out its window lies. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Truncated(of=Exponential(mean=2), above=5000)                   | GeneralizedPareto(shape=0, scale=2, location=5000)
            Truncated(of=Gamma(shape=1, rate=0.5), above=5000)              | GeneralizedPareto(shape=0, scale=2, location=5000)
            Truncated(of=Gamma(shape=1, rate=0.5), above=1)                 | GeneralizedPareto(shape=0, scale=2, location=1)
            Truncated(of=PhaseType(initial=1, generator=[[-0.5]]), above=90) | GeneralizedPareto(shape=0, scale=2, location=90)
            Truncated(of=Pareto(shape=5, scale=1), above=1e70)              | SinglePareto(shape=5, min=1e70)
            Truncated(of=SinglePareto(shape=1.01, min=1), above=1e6)        | SinglePareto(shape=1.01, min=1e6)
            Truncated(of=Pareto(shape=2.02, scale=3), above=7)              | GeneralizedPareto(shape=1/2.02, scale=10/2.02, location=7)
            Truncated(of=Burr(shape1=0.8, shape2=1, scale=3), above=5)      | GeneralizedPareto(shape=1.25, scale=10, location=5)
            Truncated(of=Truncated(of=Exponential(mean=1), above=9), above=3) | GeneralizedPareto(shape=0, scale=1, location=9)
            Truncated(of=GeneralizedPareto(shape=-0.5, scale=1), above=1)   | GeneralizedPareto(shape=-0.5, scale=0.5, location=1)
            Truncated(of=Discrete(values=[1, 2, 3], probs=[0.96, 0.03, 0.01]), above=1) | Discrete(values=[2, 3], probs=[0.75, 0.25])
            Spliced(body=Lognormal(mean=2, cv=1), tail=Lognormal(mean=2, cv=1), at=3) | Lognormal(mean=2, cv=1)
            Spliced(body=Discrete(values=[1, 2, 9], probs=[0.25, 0.25, 0.5]), tail=SinglePareto(shape=4, min=1), at=2, weight=0.8) | Mixture(weights=[0.8, 0.2], of=[Discrete(values=[1, 2], probs=[0.5, 0.5]), SinglePareto(shape=4, min=2)])
            Spliced(body=Exponential(mean=1e15), tail=Exponential(mean=1), at=2, weight=1) | GeneralizedPareto(shape=-1, scale=2)
            """)
    void agreesWithItsClosedForm(String text, String closedForm) {
        Law law = law(text);
        Law expected = law(closedForm);
        double[] levels = {0.01, 0.3, 0.7, 0.9, 0.999};
        double[] quantiles = Laws.valueAtRisk(expected, levels, Method.AUTO);
        double[][] draws = Laws.sample(law, 20_000, 7);

        assertThat(law(ModelText.print(law))).isEqualTo(law);
        for (int i = 0; i < levels.length; i++) {
            double x = quantiles[i];
            assertThat(Laws.valueAtRisk(law, levels, Method.AUTO)[i]).isCloseTo(x, withinPercentage(1e-7));
            assertThat(cdf(law, x)).isCloseTo(cdf(expected, x), within(1e-10));
            assertThat(Arrays.stream(draws).filter(draw -> draw[0] <= x).count() / 20_000.0)
                    .isCloseTo(cdf(expected, x), within(0.013));
        }
        assertSame(Laws.moments(law).mean(), Laws.moments(expected).mean());
        assertSame(Laws.moments(law).variance(), Laws.moments(expected).variance());
        assertSame(1 + Laws.moments(law).skewness(), 1 + Laws.moments(expected).skewness());
    }

    private static void assertSame(double actual, double expected) {
        if (Double.isInfinite(expected)) {
            assertThat(actual).isEqualTo(expected);
        } else {
            assertThat(actual).isCloseTo(expected, withinPercentage(1e-5));
        }
    }

    @Test
    void windowsWhoseProbabilityUnderflowsAreRight() {
        // SciPy: exp(norm.logsf(50.02) - norm.logsf(50)).
        assertThat(1 - cdf(new Truncated(new Lognormal(-50, 1), 1), Math.exp(0.02)))
                .isCloseTo(0.36765892646244364, within(1e-11));
        // An Erlang law of three phases has the survival function (1 + x + x²/2) exp(-x).
        assertThat(1 - cdf(new Truncated(new Gamma(3, 1), 1000), 1002))
                .isCloseTo(503_005 / 501_001.0 * Math.exp(-2), within(1e-12));
        // Far out, the inverse Gaussian hazard is shape / (2 mean²) + 3 / (2x).
        assertThat(Laws.density(new Truncated(new InverseGaussian(1, 2), 1e4), new double[] {1e4})[0])
                .isCloseTo(1.00015, within(1e-7));
    }

    @Test
    void servesAsAClaimUnderATreaty() {
        String model =
                "Periodic(loss=Compound(count=Poisson(mean=3), severity=%s), treaty=ExcessOfLoss(retention=30, limit=20), loading=0.2, reinsurerLoading=0.3)";
        double[] ruin = Stream.of(
                        "SinglePareto(shape=2.5, min=10)",
                        "Truncated(of=SinglePareto(shape=2.5, min=0.001), above=10)",
                        "Spliced(body=SinglePareto(shape=2.5, min=10), tail=SinglePareto(shape=2.5, min=1), at=35)")
                .mapToDouble(claim -> Ruin.probability(
                        ModelText.parse("model", model.formatted(claim), Model.class),
                        new double[] {30, 10},
                        new Horizon.Time(2),
                        Event.ANY,
                        Method.AUTO))
                .toArray();

        assertThat(ruin[0]).isBetween(0.01, 0.99);
        assertThat(ruin).containsExactly(new double[] {ruin[0], ruin[0], ruin[0]}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Truncated(of=Discrete(values=[1, 2], probs=[0.5, 0.5]), above=2)              | of has no probability above 2
            Truncated(of=GeneralizedPareto(shape=-1, scale=1), above=3)                   | of has no probability above 3
            Truncated(of=Compound(count=Poisson(mean=1), severity=Exponential(mean=1)), above=1) | one claim
            Spliced(body=SinglePareto(shape=2, min=5), tail=Exponential(mean=1), at=4, weight=0.5) | body has no probability at or below 4
            Spliced(body=Exponential(mean=1), tail=Exponential(mean=1), at=4, weight=2)   | weight must be from 0 to 1
            """)
    void anEmptyWindowIsRefused(String text, String reason) {
        assertThatThrownBy(() -> law(text)).isInstanceOf(RuinException.class).hasMessageContaining(reason);
    }
}
