package org.ruinsheet.engine.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.law.Copula;
import org.ruinsheet.engine.treaty.Commission;
import org.ruinsheet.engine.treaty.ExcessOfLoss;
import org.ruinsheet.engine.treaty.InOrder;
import org.ruinsheet.engine.treaty.QuotaShare;
import org.ruinsheet.engine.treaty.StopLoss;
import org.ruinsheet.engine.treaty.Tower;
import org.ruinsheet.engine.treaty.Treaty;

/**
 * Claims arrive in continuous time, and ruin is checked at every one.
 *
 * @param rate the rate of Poisson arrivals
 * @param arrivals another arrival process, in place of {@code rate}
 * @param severity the claims; a joint law gives a line of business for each part
 * @param premium the total before reinsurance, or one for each line
 * @param loading sets the premium by the expected value principle instead, from the long-run claims per unit of time
 * @param reinsurerPremium what each reinsurer receives out of the premium
 * @param reinsurerLoading sets that by the expected value principle instead
 * @param dependence a copula across successive claims
 * @param expenseRatio the share of the gross premium that the cedent spends; one for each line, or one for all
 * @param expenses an amount that it spends besides in a unit of time, likewise
 * @param interest a force of interest for each party, or one for all
 */
public record Continuous(
        @Nullable Double rate,
        @Nullable Arrivals arrivals,
        Severity severity,
        @Nullable Treaty treaty,
        @Nullable List<Premium> premium,
        @Nullable List<Double> loading,
        @Nullable List<Premium> reinsurerPremium,
        @Nullable List<Double> reinsurerLoading,
        @Nullable Copula dependence,
        @Nullable List<Double> expenseRatio,
        @Nullable List<Double> expenses,
        @Nullable List<Double> interest)
        implements Model {
    public Continuous {
        if ((rate == null) == (arrivals == null)) {
            throw new RuinException(
                    rate == null
                            ? "The key rate is missing; give rate or arrivals."
                            : "Give rate or arrivals, not both.");
        }
        if (rate != null) {
            Checks.positive("rate", rate);
        }
        int lines = severity.parts();
        int reinsurers = treaty == null ? 0 : treaty.reinsurers();
        PremiumRules.requireParties(lines, reinsurers);
        PremiumRules.requireKeys(reinsurers, premium, loading, reinsurerPremium, reinsurerLoading);
        if (treaty != null) {
            requirePerClaim(treaty);
        }
        if (dependence != null && (lines > 1 || severity instanceof Severity.InvertedDirichlet)) {
            throw new RuinException("dependence ties successive claims of one amount each, so severity cannot be "
                    + (lines > 1 ? "a joint law." : "InvertedDirichlet, which has a dependence of its own."));
        }
        premium = checked("premium", premium, lines);
        int unpriced = treaty == null ? 0 : treaty.unpriced();
        reinsurerPremium = checked("reinsurerPremium", reinsurerPremium, unpriced);
        loading = loading == null ? null : PremiumRules.loadings("loading", loading, lines);
        reinsurerLoading =
                reinsurerLoading == null ? null : PremiumRules.loadings("reinsurerLoading", reinsurerLoading, unpriced);
        expenseRatio = expenseRatio == null ? null : PremiumRules.expenses("expenseRatio", expenseRatio, lines);
        expenses = expenses == null ? null : PremiumRules.expenses("expenses", expenses, lines);
        interest = interest == null ? null : PremiumRules.interest(interest, lines + reinsurers);
    }

    /** Without expenses and interest. */
    public Continuous(
            @Nullable Double rate,
            @Nullable Arrivals arrivals,
            Severity severity,
            @Nullable Treaty treaty,
            @Nullable List<Premium> premium,
            @Nullable List<Double> loading,
            @Nullable List<Premium> reinsurerPremium,
            @Nullable List<Double> reinsurerLoading,
            @Nullable Copula dependence) {
        this(
                rate,
                arrivals,
                severity,
                treaty,
                premium,
                loading,
                reinsurerPremium,
                reinsurerLoading,
                dependence,
                null,
                null,
                null);
    }

    @Override
    public int parties() {
        return treaty == null ? severity.parts() : 1 + treaty.reinsurers();
    }

    /** The arrivals, with a Poisson process as waits of one phase. */
    public Arrivals arrivalProcess() {
        return arrivals != null ? arrivals : Arrivals.poisson(Objects.requireNonNull(rate));
    }

    /** The same model under another treaty. */
    public Continuous withTreaty(Treaty other) {
        return new Continuous(
                rate,
                arrivals,
                severity,
                other,
                premium,
                loading,
                reinsurerPremium,
                reinsurerLoading,
                dependence,
                expenseRatio,
                expenses,
                interest);
    }

    /** The same model with a fixed premium per unit of time for its one reinsurer. */
    public Continuous withReinsurerPremium(double amount) {
        return withOwnPrice(Objects.requireNonNull(treaty).mapped(layer -> layer.priced(amount, null)), null);
    }

    /** The same with a schedule of them. A quota share with a commission takes none. */
    public Continuous withReinsurerPremium(Premium.Schedule schedule) {
        return withOwnPrice(Objects.requireNonNull(treaty).withoutPrices(), List.of(schedule));
    }

    private Continuous withOwnPrice(Treaty priced, @Nullable List<Premium> premiums) {
        return new Continuous(
                rate,
                arrivals,
                severity,
                priced,
                premium,
                loading,
                premiums,
                null,
                dependence,
                expenseRatio,
                expenses,
                interest);
    }

    static @Nullable List<Premium> checked(String key, @Nullable List<Premium> premiums, int parties) {
        if (premiums == null) {
            return null;
        }
        PremiumRules.requireCount(key, premiums.size(), parties);
        for (Premium each : premiums) {
            if (each instanceof Premium.Rate steady) {
                Checks.nonNegative(key, steady.amount());
            }
        }
        return List.copyOf(premiums);
    }

    private static void requirePerClaim(Treaty treaty) {
        String term = null;
        if (treaty instanceof Tower tower) {
            tower.of().forEach(Continuous::requirePerClaim);
        } else if (treaty instanceof InOrder order) {
            order.of().forEach(Continuous::requirePerClaim);
        } else if (treaty instanceof ExcessOfLoss layer) {
            term = layer.aggregateDeductible() > 0 ? "aggregateDeductible" : null;
            term = Double.isFinite(layer.aggregateLimit()) ? "aggregateLimit" : term;
            term = layer.reinstatements() != null ? "reinstatements" : term;
        } else if (treaty instanceof QuotaShare quota
                && quota.commission() != null
                && !(quota.commission() instanceof Commission.Flat)) {
            term = quota.commission().getClass().getSimpleName();
        } else if (treaty instanceof StopLoss) {
            term = "StopLoss";
        }
        if (term != null) {
            throw new RuinException(
                    "treaty: " + term + " applies to a period's total, and continuous time has no"
                            + " periods. Use a Periodic model, or ExcessOfLoss with retention and limit only, or QuotaShare with a flat commission.");
        }
    }
}
