package org.ruinsheet.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.fit.AmountFits;
import org.ruinsheet.engine.internal.fit.CountFamily;
import org.ruinsheet.engine.internal.fit.Family;
import org.ruinsheet.engine.internal.fit.Sample;
import org.ruinsheet.engine.internal.text.Spelling;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Spliced;
import org.ruinsheet.engine.law.Truncated;

/**
 * Fits laws by maximum likelihood. A claim's weight counts as that many claims. With a threshold, only claims strictly
 * above it are used, and the result is the law of such a claim. Every method refuses with a {@link RuinException}.
 */
public final class Fitting {
    /** Families that hold the same law, such as the two Pareto laws, differ in AIC by noise, which must not rank them. */
    private static final double SAME_AIC = 1e-4;

    private Fitting() {}

    /** The law of one family of amounts or counts; refused if the fit does not converge. */
    public static Law law(Empirical observed, String family, OptionalDouble threshold) {
        List<String> names = Stream.concat(
                        Arrays.stream(Family.values()).map(Family::title),
                        Arrays.stream(CountFamily.values()).map(CountFamily::title))
                .toList();
        String name = spelled("family", family, names);
        for (CountFamily count : CountFamily.values()) {
            if (count.title().equals(name)) {
                if (threshold.isPresent()) {
                    throw new RuinException("threshold applies to amounts, not to the counts that " + name
                            + " is fitted to; count the claims above it in each period instead.");
                }
                return converged(count.fit(Sample.counts(observed)));
            }
        }
        return amountLaw("family", name, Sample.above(observed, threshold));
    }

    /** Every family of amounts, by rising AIC; those that did not converge come last. */
    public static List<Fit> amounts(Empirical losses, OptionalDouble threshold) {
        Sample sample = Sample.above(losses, threshold);
        return ranked(Arrays.stream(Family.values())
                .map(family -> AmountFits.scored(family, sample))
                .toList());
    }

    /** Every family of counts, ranked likewise. Each observation is one period's number of claims. */
    public static List<Fit> counts(Empirical counts) {
        Sample sample = Sample.counts(counts);
        return ranked(Arrays.stream(CountFamily.values())
                .map(family -> family.fit(sample))
                .toList());
    }

    /**
     * A body for the claims up to {@code at} and a tail for those above, each fitted to its own claims and weighted by
     * their share, which together maximises the likelihood.
     *
     * @param body a family of amounts, or "Empirical"
     */
    public static Spliced spliced(Empirical losses, double at, String body, String tail, OptionalDouble threshold) {
        Checks.positive("at", at);
        List<String> bodies = Stream.concat(
                        Stream.of("Empirical"), Arrays.stream(Family.values()).map(Family::title))
                .toList();
        boolean empirical = spelled("body", body, bodies).equals("Empirical");
        Sample all = empirical && threshold.isEmpty() ? Sample.all(losses) : Sample.above(losses, threshold);
        Checks.that(
                all.least() <= at && at < all.most(),
                "at",
                "from the least claim, " + Numbers.exact(all.least()) + ", to below the largest, "
                        + Numbers.exact(all.most()),
                at);
        Sample small = all.upTo(at);
        Law claims = threshold.isPresent() ? new Truncated(losses, threshold.getAsDouble()) : losses;
        return new Spliced(
                empirical ? claims : amountLaw("body", body, small),
                amountLaw("tail", tail, Sample.above(losses, OptionalDouble.of(at))),
                at,
                small.size() / all.size());
    }

    private static Law amountLaw(String argument, String typed, Sample sample) {
        List<String> names = Arrays.stream(Family.values()).map(Family::title).toList();
        String name = spelled(argument, typed, names);
        Family family = Arrays.stream(Family.values())
                .filter(each -> each.title().equals(name))
                .findFirst()
                .orElseThrow();
        return AmountFits.law(family, sample)
                .orElseThrow(() -> notConverged(family.title(), AmountFits.whyNot(family, sample)));
    }

    private static Law converged(Fit fit) {
        if (fit instanceof Fit.Failed failed) {
            throw notConverged(failed.family(), failed.reason());
        }
        return ((Fit.Converged) fit).law();
    }

    private static RuinException notConverged(String family, String reason) {
        return new RuinException(
                "The fit of " + family + " did not converge. " + reason + " RUIN.FITS shows the families that do fit.");
    }

    private static String spelled(String argument, String typed, List<String> names) {
        String word = typed.replaceAll("[\\s\\p{Z}]", "");
        return names.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new RuinException(argument + " cannot be '" + Spelling.excerpt(typed)
                        + "'; did you mean " + Spelling.nearest(word, names) + "? These can be fitted: "
                        + String.join(", ", names) + "."));
    }

    private static List<Fit> ranked(List<Fit> fits) {
        List<Fit> ranked = new ArrayList<>();
        for (Fit fit : fits) {
            int place = ranked.size();
            while (place > 0 && aic(fit) < aic(ranked.get(place - 1)) - SAME_AIC) {
                place--;
            }
            ranked.add(place, fit);
        }
        return List.copyOf(ranked);
    }

    private static double aic(Fit fit) {
        return fit instanceof Fit.Converged converged ? converged.aic() : Double.POSITIVE_INFINITY;
    }
}
