package org.ruinsheet.engine.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.law;
import static org.ruinsheet.engine.Texts.method;
import static org.ruinsheet.engine.Texts.of;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** What every law of one amount must do. */
class LawContractTest {
    @ParameterizedTest
    @CsvFileSource(resources = "laws.tsv", delimiter = '\t')
    void agreesWithSciPy(
            String text, double x, double cdf, double height, double mean, double deviation, double skewness) {
        Law law = law(text);
        boolean discrete = law instanceof CountLaw || law instanceof Discrete;
        assertThat(Laws.cdf(law, of(x), Method.AUTO)[0]).isCloseTo(cdf, within(1e-12));
        assertThat((discrete ? Laws.mass(law, of(x), Method.AUTO) : Laws.density(law, of(x)))[0])
                .isCloseTo(height, within(1e-12));
        Moments moments = Laws.moments(law);
        assertThat(of(moments.mean(), moments.standardDeviation(), moments.skewness()))
                .containsExactly(of(mean, deviation, skewness), within(1e-9));
        assertThat(Laws.valueAtRisk(law, of(cdf - 1e-12), Method.AUTO)[0]).isCloseTo(x, within(1e-8));
        assertThat(Laws.cdf(law, of(x), method("Simulation(paths=40000)"))[0]).isCloseTo(cdf, within(0.01));
        assertThat(ModelText.parse("law", ModelText.print(law), Law.class)).isEqualTo(law);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Pareto(shape=0.9, scale=1)|0",
                "SinglePareto(shape=2, min=1)|1",
                "Burr(shape1=1, shape2=2.5, scale=1)|2",
                "Compound(count=Poisson(mean=2), severity=GeneralizedPareto(shape=0.6, scale=1))|1",
                "Mixture(weights=[0.9, 0.1], of=[Exponential(mean=1), Pareto(shape=1, scale=1)])|0"
            })
    void momentsThatDoNotExistAreInfinite(String text, int finite) {
        Moments moments = Laws.moments(law(text));
        assertThat(DoubleStream.of(moments.mean(), moments.variance(), moments.skewness())
                        .filter(Double::isFinite))
                .hasSize(finite);
    }

    /** A geometric sum of unit exponentials is 0 with probability 1/4, and else exponential with mean 4. */
    @Test
    void compoundGeometricHasItsClosedForm() {
        Law law = law("Compound(count=Geometric(mean=3), severity=Exponential(mean=1))");
        assertThat(Laws.cdf(law, of(-1, 0, 4), Method.AUTO))
                .containsExactly(of(0, 0.25, 1 - 0.75 / Math.E), within(1e-4));
        assertThat(1 - Laws.cdf(law, of(50), Method.AUTO)[0]).isCloseTo(0.75 * Math.exp(-12.5), withinPercentage(1));
        assertThat(Laws.mass(law, of(0, 1), Method.AUTO)).containsExactly(of(0.25, 0), within(1e-12));
        assertThat(Laws.density(law, of(0, 4))).containsExactly(of(0.1875, 0.1875 / Math.E), within(5e-5));
        assertThat(Laws.valueAtRisk(law, of(0.2, 0.995), Method.AUTO))
                .containsExactly(of(0, 4 * Math.log(150)), within(0.002));
        assertThat(Laws.tailValueAtRisk(law, of(0.2, 0.995), Method.AUTO))
                .containsExactly(of(3 / 0.8, 4 * Math.log(150) + 4), within(0.002));
    }

    /** Claims of exactly 1 add up to the count itself; a recursion from P(S = 0) underflows here. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Poisson(mean=5000)",
                "NegativeBinomial(size=900, mean=5000)",
                "Binomial(size=9000, prob=0.55)",
                "ZeroModified(of=Poisson(mean=5000), zero=0.1)"
            })
    void manyClaimsNeitherUnderflowNorShiftAQuantile(String count) {
        Law total = law("Compound(count=" + count + ", severity=Discrete(values=1, probs=1))");
        assertThat(Laws.cdf(total, of(4900, 5000), Method.AUTO))
                .containsExactly(Laws.cdf(law(count), of(4900, 5000), Method.AUTO), within(1e-9));
        for (Method by : List.of(Method.AUTO, method("Lattice(span=1, rounding=down)"))) {
            assertThat(Laws.valueAtRisk(total, of(0.5, 0.995), by))
                    .containsExactly(Laws.valueAtRisk(law(count), of(0.5, 0.995), Method.AUTO));
        }
    }

    /** Rare claims of 3000 on top of a Poisson count of claims of 1: a claim is left out only if it cannot fit. */
    @Test
    void aLargeClaimAmongManyStillCounts() {
        Law total = law(
                "Compound(count=Poisson(mean=5000.5), severity=Discrete(values=[1, 3000], probs=[10000/10001, 1/10001]))");
        double atMostMean = 1 - new Poisson(5000).survival(5000);
        assertThat(Laws.cdf(total, of(8000), method("Lattice(span=1, rounding=down)"))[0])
                .isCloseTo(Math.exp(-0.5) * (1 + 0.5 * atMostMean), within(1e-9));
    }

    @Test
    void quantilesAreRightAtAtoms() {
        Law sizes = law("Discrete(values=[1, 2, 3, 4], probs=[0.4, 0.3, 0.2, 0.1])");
        assertThat(Laws.valueAtRisk(sizes, of(0.4, 0.7, 0.9, 0.9001), Method.AUTO))
                .containsExactly(1, 2, 3, 4);
        assertThat(Laws.tailValueAtRisk(sizes, of(0.85), Method.AUTO)[0]).isCloseTo(11.0 / 3, within(1e-12));
        assertThat(Laws.tailValueAtRisk(sizes, of(0.85), method("Lattice(span=2, rounding=down)"))[0])
                .isCloseTo(10.0 / 3, within(1e-9));
    }

    @Test
    void aSlowTailKeepsItsMean() {
        double quantile = Math.pow(0.01, -1 / 1.1);
        assertThat(Laws.tailValueAtRisk(law("SinglePareto(shape=1.1, min=1)"), of(0.99), Method.AUTO)[0])
                .isCloseTo(11 * quantile, withinPercentage(1e-6));
        assertThatThrownBy(() -> Laws.tailValueAtRisk(law("Pareto(shape=0.8, scale=1)"), of(0.99), Method.AUTO))
                .hasMessageContaining("infinite");
    }

    /** Next to the end of a bounded law only the rounding of x is left to integrate, which once never ended. */
    @Test
    void aCellThatEndsJustShortOfTheLargestAmountIsRounded() {
        Law uniform = law("GeneralizedPareto(shape=-1, scale=1.00000003, location=0.3)");
        assertThat(Laws.mass(uniform, of(1.2, 1.3), method("Lattice(span=0.1, rounding=moments, order=2)")))
                .containsExactly(of(0.075, 0.2 / 3), within(1e-6));
    }

    /** Masses of an exponential law with mean 1 at 1 on a lattice of span 1/2, integrated by hand. */
    @Test
    void everyRoundingHasItsMass() {
        DoubleUnaryOperator s = x -> Math.exp(-x);
        Map<String, Double> masses = Map.of(
                "down", s.applyAsDouble(1) - s.applyAsDouble(1.5),
                "up", s.applyAsDouble(0.5) - s.applyAsDouble(1),
                "nearest", s.applyAsDouble(0.75) - s.applyAsDouble(1.25),
                "mean", 2 * (s.applyAsDouble(0.5) - 2 * s.applyAsDouble(1) + s.applyAsDouble(1.5)),
                "moments, order=2", 3 - 6 * s.applyAsDouble(1) - 5 * s.applyAsDouble(2));
        masses.forEach((rounding, mass) -> assertThat(
                        Laws.mass(
                                law("Exponential(mean=1)"),
                                of(1),
                                method("Lattice(span=0.5, rounding=" + rounding + ")"))[0])
                .as(rounding)
                .isCloseTo(mass, within(1e-12)));
    }
}
