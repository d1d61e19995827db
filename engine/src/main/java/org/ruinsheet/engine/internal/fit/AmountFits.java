package org.ruinsheet.engine.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.ruinsheet.engine.fit.Fit;
import org.ruinsheet.engine.internal.measure.WindowSpread;
import org.ruinsheet.engine.law.ContinuousLaw;
import org.ruinsheet.engine.law.Exponential;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Truncated;

/** Fits a family of amounts to a sample, by the likelihood of claims that are known to lie in its window. */
public final class AmountFits {
    /** A search does not find more digits than this. */
    private static final MathContext DIGITS = new MathContext(8);

    private AmountFits() {}

    /** The law of a claim above the sample's threshold; empty if the fit does not converge. */
    public static Optional<Law> law(Family family, Sample sample) {
        return whole(family, sample).map(law -> truncated(law, sample));
    }

    public static Fit scored(Family family, Sample sample) {
        return whole(family, sample)
                .<Fit>map(law -> new Fit.Converged(
                        family.title(),
                        truncated(law, sample),
                        sample.size(),
                        parameters(family, sample),
                        sample.size() * meanLogLikelihood(law, sample),
                        kolmogorovSmirnov(window(law, sample), sample),
                        andersonDarling(window(law, sample), sample, family.startsAtLeastClaim(sample) ? 1 : 0)))
                .orElseGet(() -> new Fit.Failed(family.title(), whyNot(family, sample)));
    }

    public static String whyNot(Family family, Sample sample) {
        return sample.distinct() < parameters(family, sample)
                ? "It needs at least " + parameters(family, sample) + " different amounts, and has " + sample.distinct()
                        + "."
                : "The likelihood rises or stays flat towards the family's edge: " + family.edge() + ".";
    }

    static double rounded(double parameter) {
        return new BigDecimal(parameter).round(DIGITS).doubleValue();
    }

    private static int parameters(Family family, Sample sample) {
        return family.coordinates() + (family.startsAtLeastClaim(sample) ? 1 : 0);
    }

    private static Optional<ContinuousLaw> whole(Family family, Sample sample) {
        if (sample.distinct() < parameters(family, sample)) {
            return Optional.empty();
        }
        Family.Scales scales = Family.Scales.of(sample);
        return family.exact(sample, scales).or(() -> {
            Sample pooled = sample.pooled();
            double logUnit = Math.log(scales.unit());
            return Maximiser.peak(
                            point -> meanLogLikelihood(family.at(point, scales, x -> x), pooled) + logUnit,
                            family.starts())
                    .map(point -> family.at(point, scales, AmountFits::rounded));
        });
    }

    private static Law truncated(ContinuousLaw law, Sample sample) {
        return law.lowest() < sample.from() ? new Truncated(law, sample.from()) : law;
    }

    private static WindowSpread window(ContinuousLaw law, Sample sample) {
        return new WindowSpread(law, sample.from(), sample.to());
    }

    private static double meanLogLikelihood(ContinuousLaw law, Sample sample) {
        double logChance = window(law, sample).logChance();
        // Beyond this, rounding in the difference could pass for a peak.
        return logChance < -1e5 && !(law instanceof Exponential)
                ? Double.NaN
                : sample.mean(x -> law.logDensity(x) - logChance);
    }

    private static double kolmogorovSmirnov(WindowSpread law, Sample sample) {
        double largest = 0;
        double seen = 0;
        for (int i = 0; i < sample.distinct(); i++) {
            double fitted = law.below(sample.value(i));
            largest = Math.max(largest, fitted - seen / sample.size());
            seen += sample.weight(i);
            largest = Math.max(largest, seen / sample.size() - fitted);
        }
        return largest;
    }

    /**
     * A² = -n - Σ ((2i - 1) log F + (2(n - i) + 1) log(1 - F)) / n, with each run of ties summed at once.
     *
     * @param first 1 to leave out the least claim where the law was made to start at it, since F is 0 there
     */
    private static double andersonDarling(WindowSpread law, Sample sample, int first) {
        double size = sample.size() - first * sample.weight(0);
        double sum = 0;
        double seen = 0;
        for (int i = first; i < sample.distinct(); i++) {
            double weight = sample.weight(i);
            double ranks = 2 * seen + weight;
            double logAbove = law.logAbove(sample.value(i));
            sum += weight * (1 + (ranks * Math.log(-Math.expm1(logAbove)) + (2 * size - ranks) * logAbove) / size);
            seen += weight;
        }
        return -sum;
    }
}
