package org.ruinsheet.engine.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.Premiums;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Poisson;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Premium;
import org.ruinsheet.engine.model.Severity;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.treaty.Treaty;

/** Sets and splits the premiums of a model in continuous time. */
public final class Incomes {
    private Incomes() {}

    /** Each party's net income. The cedent's may fall, which matters only within a horizon. */
    public static List<Income> of(Continuous model) {
        Premiums.Terms terms = new Premiums.Terms(
                rates(model.premium()), model.loading(), rates(model.reinsurerPremium()), model.reinsurerLoading());
        boolean loaded = model.loading() != null || model.reinsurerLoading() != null;
        Law loss = loaded ? lossPerUnit(model) : lastClaim(model.severity());
        Treaty treaty = model.treaty();
        boolean scheduled = Stream.of(model.premium(), model.reinsurerPremium())
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .anyMatch(Premium.Schedule.class::isInstance);
        if (!scheduled) {
            return given(null, Premiums.net(loss, treaty, terms));
        }
        List<Income> incomes = new ArrayList<>(given(model.premium(), Premiums.net(loss, null, terms)));
        if (treaty != null) {
            for (Income ceded : given(model.reinsurerPremium(), Premiums.ceded(loss, treaty, terms))) {
                incomes.set(0, incomes.get(0).plus(-1, ceded));
                incomes.add(ceded);
            }
        }
        return List.copyOf(incomes);
    }

    /** Each party's net premium before time 1. */
    public static double[] inFirstPeriod(List<Income> incomes) {
        requireRising(incomes, new Horizon.Time(1));
        return incomes.stream().mapToDouble(income -> income.before(1)).toArray();
    }

    /** Refuses if the reinsurers take more than comes in, at some moment up to a horizon. */
    public static void requireRising(List<Income> incomes, Horizon horizon) {
        double until = horizon instanceof Horizon.Time time ? time.time() : Double.POSITIVE_INFINITY;
        Income kept = incomes.get(0);
        double from = kept.fallsFrom();
        if (from < until || (from == until && Double.isFinite(from) && kept.at(from) < kept.before(from))) {
            throw new RuinException("reinsurerPremium grows faster than premium from time " + Numbers.exact(from)
                    + ", so the cedent's net income would fall. premium is the total before reinsurance, and a Schedule"
                    + " is level after its last point.");
        }
    }

    private static List<Income> given(@Nullable List<Premium> premiums, double[] otherwise) {
        return premiums != null
                ? premiums.stream().map(Income::of).toList()
                : Arrays.stream(otherwise)
                        .mapToObj(rate -> Income.linear(0, rate))
                        .toList();
    }

    private static @Nullable List<Double> rates(@Nullable List<Premium> premiums) {
        return premiums == null
                ? null
                : premiums.stream()
                        .map(premium -> premium instanceof Premium.Rate rate ? rate.amount() : 0.0)
                        .toList();
    }

    /** A law with the mean, for every share of a claim, of the claims in a unit of time in the long run. */
    private static Law lossPerUnit(Continuous model) {
        double rate = Waits.longRunRate(model.arrivalProcess());
        if (rate == 0 || Double.isInfinite(rate)) {
            throw new RuinException((model.loading() != null ? "loading" : "reinsurerLoading")
                    + " needs a steady rate of claims, which a birth or death process lacks; give "
                    + (model.loading() != null ? "premium" : "reinsurerPremium") + " instead.");
        }
        if (rate > CountLaw.MOST_MEAN) {
            throw new RuinException("rate may bring at most " + Numbers.exact(CountLaw.MOST_MEAN)
                    + " claims in a unit of time, but brings " + Numbers.brief(rate, 3) + "; use a shorter unit.");
        }
        return new Compound(new Poisson(rate), lastClaim(model.severity()));
    }

    /** The laws that the claims have, each by itself. */
    public static List<Law> claims(Severity severity) {
        return severity instanceof Severity.ByClaim laws ? laws.of() : List.of(lastClaim(severity));
    }

    /** The law of each late claim by itself. */
    private static Law lastClaim(Severity severity) {
        if (severity instanceof Severity.InvertedDirichlet law) {
            return new BetaPrime(law.shape().get(law.shape().size() - 1), law.shape0());
        }
        List<Law> laws = ((Severity.ByClaim) severity).of();
        return laws.get(laws.size() - 1);
    }
}
