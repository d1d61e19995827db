package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** Known ruin probabilities, and the promise that Auto is held to. */
final class ClosedForms {
    private ClosedForms() {}

    static void assertPromise(double actual, double truth) {
        assertThat(actual).isCloseTo(truth, within(Math.min(1e-4, 0.01 * truth)));
    }

    /** Chan and Zhang (2006): ruin in period n for unit exponential losses. */
    static double exponentialRuin(double reserve, double premium, int periods) {
        return IntStream.rangeClosed(1, periods)
                .mapToDouble(n -> (reserve + premium)
                        / (reserve + n * premium)
                        * Math.exp(
                                (n - 1) * Math.log(reserve + n * premium) - LogGamma.value(n) - reserve - n * premium))
                .sum();
    }

    /** Sparre Andersen's identity: survival with no reserve, from the chance that k periods' premiums cover their losses. */
    static double survivalFromZero(IntToDoubleFunction covered, int periods) {
        double[] chances =
                IntStream.rangeClosed(1, periods).mapToDouble(covered).toArray();
        double[] survival = new double[periods + 1];
        survival[0] = 1;
        for (int n = 1; n <= periods; n++) {
            for (int k = 1; k <= n; k++) {
                survival[n] += chances[k - 1] * survival[n - k] / n;
            }
        }
        return survival[periods];
    }
}
