package org.ruinsheet.engine.model;

import static org.ruinsheet.engine.model.ByPeriod.entries;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.treaty.Treaty;

/**
 * Premium comes at a period's start; claims and the ruin check come at its end.
 *
 * @param loss the period's loss; a joint law gives a line of business for each part
 * @param premium the total before reinsurance, or one for each line
 * @param loading sets the premium by the expected value principle instead
 * @param reinsurerPremium what each reinsurer receives out of the premium
 * @param reinsurerLoading sets that by the expected value principle instead
 * @param expenseRatio the share of the gross premium that the cedent spends; one for each line, or one for all
 * @param expenses an amount that it spends besides, likewise
 * @param interest a fixed rate for each party, or one for all
 */
public record Periodic(
        ByPeriod<Law> loss,
        @Nullable ByPeriod<Treaty> treaty,
        @Nullable ByPeriod<List<Double>> premium,
        @Nullable ByPeriod<List<Double>> loading,
        @Nullable ByPeriod<List<Double>> reinsurerPremium,
        @Nullable ByPeriod<List<Double>> reinsurerLoading,
        @Nullable ByPeriod<List<Double>> expenseRatio,
        @Nullable ByPeriod<List<Double>> expenses,
        @Nullable ByPeriod<List<Double>> interest)
        implements Model {
    public Periodic {
        int lines = constant("loss", "parts", loss, Law::parts);
        int reinsurers = treaty == null ? 0 : constant("treaty", "reinsurers", treaty, Treaty::reinsurers);
        PremiumRules.requireParties(lines, reinsurers);
        PremiumRules.requireKeys(reinsurers, premium, loading, reinsurerPremium, reinsurerLoading);
        entries(premium).forEach(values -> PremiumRules.requirePremiums("premium", values, lines));
        entries(loading).forEach(values -> PremiumRules.loadings("loading", values, lines));
        entries(expenseRatio).forEach(values -> PremiumRules.expenses("expenseRatio", values, lines));
        entries(expenses).forEach(values -> PremiumRules.expenses("expenses", values, lines));
        entries(interest).forEach(values -> PremiumRules.interest(values, lines + reinsurers));
        int periods = Math.max(
                entries(treaty).size(),
                Math.max(
                        entries(reinsurerPremium).size(),
                        entries(reinsurerLoading).size()));
        for (int period = 1; treaty != null && period <= periods; period++) {
            int unpriced = treaty.in(period).unpriced();
            if (reinsurerPremium != null) {
                PremiumRules.requirePremiums("reinsurerPremium", reinsurerPremium.in(period), unpriced);
            }
            if (reinsurerLoading != null) {
                PremiumRules.loadings("reinsurerLoading", reinsurerLoading.in(period), unpriced);
            }
        }
    }

    /** Without expenses and interest. */
    public Periodic(
            ByPeriod<Law> loss,
            @Nullable ByPeriod<Treaty> treaty,
            @Nullable ByPeriod<List<Double>> premium,
            @Nullable ByPeriod<List<Double>> loading,
            @Nullable ByPeriod<List<Double>> reinsurerPremium,
            @Nullable ByPeriod<List<Double>> reinsurerLoading) {
        this(loss, treaty, premium, loading, reinsurerPremium, reinsurerLoading, null, null, null);
    }

    @Override
    public int parties() {
        return treaty == null ? loss.in(1).parts() : 1 + treaty.in(1).reinsurers();
    }

    /** The first period from which no term changes. */
    public int steadyFrom() {
        return ByPeriod.steadyFrom(
                loss, treaty, premium, loading, reinsurerPremium, reinsurerLoading, expenseRatio, expenses, interest);
    }

    @Override
    public Periodic upTo(int periods) {
        return new Periodic(
                loss.upTo(periods),
                ByPeriod.listed(treaty, periods),
                ByPeriod.listed(premium, periods),
                ByPeriod.listed(loading, periods),
                ByPeriod.listed(reinsurerPremium, periods),
                ByPeriod.listed(reinsurerLoading, periods),
                ByPeriod.listed(expenseRatio, periods),
                ByPeriod.listed(expenses, periods),
                ByPeriod.listed(interest, periods));
    }

    /** The same model with its treaty changed in each period. */
    public Periodic withTreaty(UnaryOperator<Treaty> change) {
        return changed(change, reinsurerPremium, reinsurerLoading);
    }

    /** The same model with a fixed premium for its one reinsurer. */
    public Periodic withReinsurerPremium(double amount) {
        return changed(own -> own.mapped(layer -> layer.priced(amount, null)), null, null);
    }

    private Periodic changed(
            UnaryOperator<Treaty> change,
            @Nullable ByPeriod<List<Double>> premiums,
            @Nullable ByPeriod<List<Double>> loadings) {
        ByPeriod<Treaty> own = Objects.requireNonNull(treaty);
        return new Periodic(
                loss,
                own.rule() == null
                        ? new ByPeriod<>(own.of().stream().map(change).toList())
                        : ByPeriod.byRule(period -> change.apply(own.in(period))),
                premium,
                loading,
                premiums,
                loadings,
                expenseRatio,
                expenses,
                interest);
    }

    private static <T> int constant(String key, String what, ByPeriod<T> term, Function<T, Integer> count) {
        int first = count.apply(term.in(1));
        for (T each : term.of()) {
            if (count.apply(each) != first) {
                throw new RuinException(key + " must have the same number of " + what + " in every period.");
            }
        }
        return first;
    }
}
