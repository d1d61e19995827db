package org.ruinsheet.engine.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.law.Law;

/**
 * Lines of business with Poisson claims of their own, and shocks that strike several at once (Gong, Badescu and Cheung,
 * 2012). Ruin is checked at every claim.
 *
 * @param rates the rate of each line's own claims
 * @param shockRate the rate of the shocks that strike every line
 * @param severities the law of each line's own claims; it may be empty if no claim needs it
 * @param premium each line's income
 * @param loading sets the premiums by the expected value principle instead
 * @param shock the joint law of a shock's claims; null for independent draws from {@code severities}
 * @param shocks further shocks, to some of the lines
 * @param arrivals when claim events come, if not as a Poisson process; the rates then only give each kind's share
 */
public record CommonShock(
        List<Double> rates,
        double shockRate,
        List<Law> severities,
        @Nullable List<Premium> premium,
        @Nullable List<Double> loading,
        @Nullable Law shock,
        List<Shock> shocks,
        @Nullable Arrivals arrivals)
        implements Model {
    public CommonShock {
        rates = Checks.nonEmpty("rates", rates);
        severities = List.copyOf(severities);
        shocks = List.copyOf(shocks);
        int lines = rates.size();
        PremiumRules.requireParties(lines, 0);
        rates.forEach(rate -> Checks.nonNegative("Each of rates", rate));
        Checks.nonNegative("shockRate", shockRate);
        if (!severities.isEmpty()) {
            Checks.sameLength("rates", rates, "severities", severities);
        }
        for (Law severity : severities) {
            Shock.requireParts("Each of severities", severity, 1);
            requireClaim("severities", severity);
        }
        if (shock != null) {
            Shock.requireParts("shock", shock, lines);
            requireClaim("shock", shock);
        }
        for (Shock each : shocks) {
            each.lines().forEach(line -> Checks.whole("shocks: each of lines", line, 1, lines));
            requireClaim("shocks: severity", each.severity());
        }
        PremiumRules.requireKeys(0, premium, loading, null, null);
        premium = Continuous.checked("premium", premium, lines);
        loading = loading == null ? null : PremiumRules.loadings("loading", loading, lines);
        List<Shock> events = events(rates, shockRate, shock, shocks);
        if (events.isEmpty()) {
            throw new RuinException("rates and shockRate are all 0, so no claim ever comes; one must be above 0.");
        }
        if (severities.isEmpty() && events.stream().anyMatch(event -> event.severity() == null)) {
            throw new RuinException("The key severities is missing; give a law for each line's claims.");
        }
    }

    @Override
    public int parties() {
        return rates.size();
    }

    /** Every kind of claim event that can happen, with a line's own claims as shocks to that line alone. */
    public List<Shock> events() {
        return events(rates, shockRate, shock, shocks);
    }

    private static List<Shock> events(List<Double> rates, double shockRate, @Nullable Law shock, List<Shock> shocks) {
        List<Shock> events = new ArrayList<>();
        List<Integer> all = new ArrayList<>();
        for (int line = 1; line <= rates.size(); line++) {
            events.add(new Shock(rates.get(line - 1), List.of(line), null));
            all.add(line);
        }
        events.add(new Shock(shockRate, all, shock));
        events.addAll(shocks);
        events.removeIf(event -> event.rate() == 0);
        return events;
    }

    private static void requireClaim(String key, @Nullable Law law) {
        if (law != null && law.lowest() < 0) {
            throw new RuinException(key + " reaches down to " + Numbers.brief(law.lowest(), 6)
                    + ", but a claim cannot be negative; use a law that starts at 0 or above.");
        }
    }
}
