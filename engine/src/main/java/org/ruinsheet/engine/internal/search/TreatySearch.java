package org.ruinsheet.engine.internal.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Outcome;
import org.ruinsheet.engine.question.TreatyOutcome;

/** Compares the layers on a grid of retentions and limits, on all cores. */
public final class TreatySearch {

    private final double[] retentions;
    private final double[] limits;
    private final Programme programme;
    private final Funding funding;
    private final Method method;
    private final Budget budget;

    /** A layer and its probability of joint ruin. */
    public record Choice(double retention, double limit, Estimate ruin) {}

    public TreatySearch(
            double[] retentions, double[] limits, Programme programme, Funding funding, Method method, Budget budget) {
        this.budget = budget;
        this.retentions = retentions.clone();
        this.limits = limits.clone();
        this.programme = programme;
        this.funding = funding;
        this.method = method;
    }

    /** A row for each retention and limit, with the limit varying fastest, from the estimates as they are {@code shown}. */
    public List<TreatyOutcome> frontier(UnaryOperator<List<Estimate>> shown) {
        List<Appraisal> all = each(this::appraisal).stream()
                .map(each -> new Appraisal(shown.apply(each.estimates()), each.reinsurerShare()))
                .toList();
        List<Outcome> outcomes = all.stream().map(Appraisal::outcome).toList();
        Set<Integer> fair = new HashSet<>();
        for (int row = 0; row < retentions.length; row++) {
            int[] order = byLimit(row);
            for (int k = 0; k < order.length; k++) {
                double here = all.get(order[k]).unfairness();
                double before = k == 0 ? 0 : all.get(order[k - 1]).unfairness();
                if (here == 0 || here * before < 0) {
                    fair.add(here == 0 || Math.abs(here) < Math.abs(before) ? order[k] : order[k - 1]);
                }
            }
        }
        return IntStream.range(0, all.size())
                .mapToObj(i -> new TreatyOutcome(
                        retention(i),
                        limit(i),
                        outcomes.get(i),
                        isEfficient(outcomes.get(i), outcomes, Objective.Party.CEDENT),
                        isEfficient(outcomes.get(i), outcomes, Objective.Party.REINSURER),
                        fair.contains(i)))
                .toList();
    }

    /** The first of the best. */
    public Choice best(Objective objective) {
        if (objective instanceof Objective.Survival) {
            List<Estimate> ruin = each((layer, own) -> layer.ruin(funding, method, own));
            int best = Appraisal.first(ruin.stream().map(Estimate::value).toList());
            return new Choice(retention(best), limit(best), ruin.get(best));
        }
        if (objective instanceof Objective.Fair) {
            return new FairLimits(programme, funding, method, limits).safest(retentions, budget);
        }
        List<Appraisal> all = each(this::appraisal);
        int best =
                Appraisal.first(all.stream().map(each -> each.score(objective)).toList());
        if (all.get(best).score(objective) >= Appraisal.INFEASIBLE) {
            throw all.get(best).missed("treaty of these retentions and limits");
        }
        return new Choice(retention(best), limit(best), all.get(best).ruin());
    }

    private static boolean isEfficient(Outcome one, List<Outcome> all, Objective.Party party) {
        double profit = one.profit(party);
        double slack = Appraisal.TIE * Math.abs(profit);
        return all.stream()
                .noneMatch(other -> other.ruin() <= one.ruin() * (1 + Appraisal.TIE)
                        && other.profit(party) >= profit - slack
                        && (other.ruin() < one.ruin() * (1 - Appraisal.TIE) || other.profit(party) > profit + slack));
    }

    private int[] byLimit(int row) {
        return IntStream.range(row * limits.length, (row + 1) * limits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(this::limit))
                .mapToInt(i -> i)
                .toArray();
    }

    private <T> List<T> each(BiFunction<Programme, Budget, T> judge) {
        return Parallel.calculations(retentions.length * limits.length, budget, (i, own) -> {
            try {
                return judge.apply(programme.withLayer(retention(i), limit(i)), own);
            } catch (RuinException e) {
                throw new RuinException(
                        "At retention " + Numbers.exact(retention(i)) + " and limit " + Numbers.exact(limit(i)) + ": "
                                + e.reason(),
                        e);
            }
        });
    }

    private Appraisal appraisal(Programme layer, Budget own) {
        return layer.appraisal(funding, method, 1, own);
    }

    private double retention(int index) {
        return retentions[index / limits.length];
    }

    private double limit(int index) {
        return limits[index % limits.length];
    }
}
