package org.ruinsheet.engine.joint;

import java.util.List;
import java.util.Random;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.text.ModelText;

/** Laws that the tests of joint laws share. */
final class JointTexts {
    static final String EXP = "Exponential(mean=1)";
    static final String GAMMA = "Gamma(shape=2, rate=2)";
    static final String PARETO = "Pareto(shape=3, scale=10)";
    static final String PAIR = "of=[" + EXP + ", " + GAMMA + "]";
    static final String TRIPLE = "of=[" + EXP + ", " + GAMMA + ", Lognormal(mean=1, cv=0.8)]";
    static final String YEAR = "Compound(count=Poisson(mean=1), severity=" + EXP + ")";
    static final String OTHER_YEAR = "Compound(count=NegativeBinomial(size=2, mean=1), severity=" + GAMMA + ")";

    /** Mata's three ways to tie two Pareto claims. */
    static final List<String> MATA = List.of(
            "Independent(of=[" + PARETO + ", " + PARETO + "])",
            "BivariatePareto(shape=3, scale=[10, 10])",
            "Comonotone(of=[" + PARETO + ", " + PARETO + "])");

    private JointTexts() {}

    static String poisson(double mean, String severity) {
        return "Compound(count=Poisson(mean=" + mean + "), severity=" + severity + ")";
    }

    /** Mata's layers of 10, from a retention and from 10 above it. */
    static String layers(String pair, double retention) {
        return "Layer(of=" + pair + ", retention=[" + retention + ", " + (retention + 10) + "], limit=10)";
    }

    /** A table of claims in which one cause drives both lines, and a third of the claims miss the second. */
    static String claims() {
        Random random = new Random(5);
        double[][] columns = new double[2][400];
        for (int row = 0; row < 400; row++) {
            columns[0][row] = Math.exp(0.7 * random.nextGaussian() - 0.25);
            columns[1][row] = row % 3 == 0 ? 0 : 3 * columns[0][row] * random.nextDouble();
        }
        return ModelText.print(Empirical.ofColumns(columns, null));
    }

    /** Pairs of every construction. */
    static List<String> pairs() {
        return List.of(
                "Independent(" + PAIR + ")",
                "Comonotone(" + PAIR + ")",
                "Joint(" + PAIR + ", copula=Clayton(theta=2))",
                "Joint(" + PAIR + ", copula=Gaussian(rho=-0.6))",
                "Joint(of=[Discrete(values=[0, 1, 3], probs=[0.4, 0.4, 0.2]), " + EXP + "], copula=FGM(theta=0.9))",
                "Layer(of=BivariatePareto(shape=3, scale=[4, 3]), retention=[1, 0.5], limit=[5, 4])",
                "Joint(of=[" + YEAR + ", " + OTHER_YEAR + "], copula=RotatedClayton(theta=1))",
                "Comonotone(of=[" + YEAR + ", " + OTHER_YEAR + "])",
                "Mixture(weights=[0.3, 0.7], of=[Independent(" + PAIR + "), " + poisson(1, "Independent(" + PAIR + ")")
                        + "])",
                poisson(1, "Joint(" + PAIR + ", copula=Gaussian(rho=0.5))"),
                "Compound(count=NegativeBinomial(size=3, mean=1), severity=Comonotone(" + PAIR + "))",
                "Compound(count=Binomial(size=4, prob=0.6), severity=Layer(of=Comonotone(of=[" + EXP + ", " + EXP
                        + "]), retention=[0, 1], limit=[1, 3]))",
                "Layer(of=" + poisson(2, "Independent(" + PAIR + ")") + ", retention=[1, 0.5], limit=[3, 2])",
                claims());
    }

    /** Four standard errors of a simulated probability, and Auto's tolerance. */
    static double noise(double probability, int paths) {
        return 4 * Math.sqrt(probability * (1 - probability) / paths) + 1e-4;
    }
}
