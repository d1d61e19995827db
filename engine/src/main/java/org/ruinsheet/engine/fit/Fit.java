package org.ruinsheet.engine.fit;

import org.ruinsheet.engine.law.Law;

/** The outcome of fitting one family. */
public sealed interface Fit {
    /** The family's name, as in model text. */
    String family();

    /**
     * The law at the likelihood's maximum.
     *
     * @param claims how many observations were used: those above the threshold
     * @param kolmogorovSmirnov the largest gap between the observed and the fitted distribution functions
     * @param andersonDarling A², which weighs the tails more; NaN for counts
     */
    record Converged(
            String family,
            Law law,
            double claims,
            int parameters,
            double logLikelihood,
            double kolmogorovSmirnov,
            double andersonDarling)
            implements Fit {
        /** Akaike's information criterion; less is better. */
        public double aic() {
            return 2 * (parameters - logLikelihood);
        }
    }

    /** No maximum lies inside the family. The reason is a sentence for users. */
    record Failed(String family, String reason) implements Fit {}
}
