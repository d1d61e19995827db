package org.ruinsheet.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/** The checks on parties and premiums that all models share. */
final class PremiumRules {
    private PremiumRules() {}

    static void requireParties(int lines, int reinsurers) {
        if (lines > 1 && reinsurers > 0) {
            throw new RuinException("A treaty needs one gross claim, but the law has " + lines
                    + " parts. Leave treaty out for a party per part, or add the parts with Total(of=...).");
        }
        Checks.whole("The number of parties", lines + reinsurers, 1, Model.MOST_PARTIES);
    }

    /** A reinsurer's premium may be left out, for the function that finds it. */
    static void requireKeys(
            int reinsurers,
            @Nullable Object premium,
            @Nullable Object loading,
            @Nullable Object reinsurerPremium,
            @Nullable Object reinsurerLoading) {
        if (premium == null && loading == null) {
            throw new RuinException("The key premium is missing; give premium or loading.");
        }
        if (premium != null && loading != null) {
            throw new RuinException("Give premium or loading, not both.");
        }
        if (reinsurerPremium != null && reinsurerLoading != null) {
            throw new RuinException("Give reinsurerPremium or reinsurerLoading, not both.");
        }
        if (reinsurers == 0 && (reinsurerPremium != null || reinsurerLoading != null)) {
            throw new RuinException((reinsurerPremium != null ? "reinsurerPremium" : "reinsurerLoading")
                    + " is given, but the key treaty is missing; give both or neither.");
        }
    }

    static void requirePremiums(String key, List<Double> values, int parties) {
        requireCount(key, values.size(), parties);
        values.forEach(value -> Checks.nonNegative(key, value));
    }

    /** One loading may serve every party. */
    static List<Double> loadings(String key, List<Double> values, int parties) {
        if (values.size() != 1) {
            requireCount(key, values.size(), parties);
        }
        values.forEach(value -> Checks.fraction(value >= -1 && Double.isFinite(value), key, "-1 or more", value));
        return List.copyOf(values);
    }

    static void requireCount(String key, int given, int parties) {
        if (given != parties) {
            throw new RuinException(
                    key + " must have " + parties + (parties == 1 ? " entry" : " entries") + ", one for each "
                            + (key.startsWith("reinsurer") ? "reinsurer whose treaty has no price of its own" : "line")
                            + ", but has " + given + ".");
        }
    }

    /** One entry may serve every line. */
    static List<Double> expenses(String key, List<Double> values, int lines) {
        if (values.size() != 1) {
            requireCount(key, values.size(), lines);
        }
        values.forEach(value -> Checks.nonNegative(key, value));
        return List.copyOf(values);
    }

    static List<Double> interest(List<Double> rates, int parties) {
        Checks.that(
                rates.size() == 1 || rates.size() == parties,
                "The number of entries in interest",
                "1 or the number of parties, " + parties,
                rates.size());
        rates.forEach(PremiumRules::requireInterest);
        return List.copyOf(rates);
    }

    static void requireInterest(double rate) {
        Checks.fraction(rate > -1 && Double.isFinite(rate), "interest", "above -1", rate);
    }
}
