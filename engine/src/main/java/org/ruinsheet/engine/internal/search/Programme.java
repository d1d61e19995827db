package org.ruinsheet.engine.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cession.Commissions;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.model.Company;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.model.Premium;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.treaty.ExcessOfLoss;
import org.ruinsheet.engine.treaty.QuotaShare;
import org.ruinsheet.engine.treaty.StopLoss;
import org.ruinsheet.engine.treaty.Treaty;

/** A model of a cedent and one reinsurer, whose treaty or premium split is to be chosen. */
public final class Programme {
    private final Model model;
    private final Horizon horizon;

    public Programme(Model model, Horizon horizon) {
        this.model = Resolver.within(model, List.of(horizon));
        this.horizon = horizon;
        if (model instanceof Company) {
            throw new RuinException(
                    "model cannot be a Company here, whose reinsurers are no parties. Compare its programmes with RUIN.COMPARE, or give one line as a Periodic model.");
        }
        if (treaties().isEmpty() || model.parties() != 2) {
            throw new RuinException("model must have a treaty with one reinsurer here, but has "
                    + (treaties().isEmpty() ? "no treaty." : (model.parties() - 1) + " reinsurers."));
        }
    }

    public Model model() {
        return model;
    }

    Horizon horizon() {
        return horizon;
    }

    /** The same kind of layer, with its other terms, at another retention and limit. */
    public Programme withLayer(double retention, double limit) {
        UnaryOperator<Treaty> move = treaty -> moved(treaty, retention, limit);
        return new Programme(
                model instanceof Periodic p
                        ? p.withTreaty(move)
                        : ((Continuous) model).withTreaty(move.apply(treaties().get(0))),
                horizon);
    }

    /** The reinsurer gets this much in each period or unit of time; of a schedule, the share that this is of its first. */
    public Programme paying(double amount, Budget budget) {
        if (model instanceof Periodic periodic) {
            return new Programme(periodic.withReinsurerPremium(amount), horizon);
        }
        Continuous c = (Continuous) model;
        if (c.premium() != null && c.premium().get(0) instanceof Premium.Schedule whole && amount > 0) {
            if (Commissions.flatRate(treaties().get(0).layers().get(0)) > 0) {
                throw new RuinException(
                        "model: a premium that is a Schedule cannot be split under a commission; give premium as a rate.");
            }
            double share =
                    Math.min(1, amount / processPaying(0, Method.AUTO, budget).firstPremiums()[0]);
            Premium.Schedule part = new Premium.Schedule(
                    whole.times(),
                    whole.amounts().stream().map(total -> share * total).toList());
            return new Programme(c.withReinsurerPremium(part), horizon);
        }
        return new Programme(c.withReinsurerPremium(amount), horizon);
    }

    /** The process in which the reinsurer gets that much. */
    SurplusProcess processPaying(double amount, Method method, Budget budget) {
        return Resolver.of(paying(amount, budget).model, method, budget);
    }

    /** Whether another premium split changes nothing but the two incomes, each by a constant rate. */
    public boolean onlyMovesIncome() {
        boolean scheduled = model instanceof Continuous c
                && c.premium() != null
                && c.premium().get(0) instanceof Premium.Schedule;
        return !scheduled
                && mostReinstatementRate() == 0
                && interest().allMatch(rate -> rate == 0)
                && treaties().stream()
                        .noneMatch(treaty ->
                                treaty.layers().get(0) instanceof QuotaShare quota && quota.commission() != null);
    }

    /** Whether both surpluses are linear in the reinsurer's premium, and so move one way with it. */
    boolean isLinear() {
        return treaties().stream()
                .noneMatch(treaty -> Commissions.isContingent(treaty.layers().get(0)));
    }

    /** Whether an amount at a period's end is worth no more than at the start. */
    boolean isDiscounted() {
        return interest().allMatch(rate -> rate >= 0);
    }

    private Stream<Double> interest() {
        if (model instanceof Periodic periodic && periodic.interest() != null) {
            return periodic.interest().of().stream().flatMap(List::stream);
        }
        return model instanceof Continuous continuous && continuous.interest() != null
                ? continuous.interest().stream()
                : Stream.empty();
    }

    /** The most that the reinsurer can be paid. */
    public double mostPremium(Budget budget) {
        SurplusProcess unpaid = processPaying(0, Method.AUTO, budget);
        if (!(unpaid.claims() instanceof Periods steps)) {
            // Beyond what its expenses leave, the cedent could be ruined between claims.
            return Math.max(0, unpaid.accounts().get(0).income().before(1));
        }
        Income premium = unpaid.accounts().get(0).premium();
        int periods =
                Math.min(horizon instanceof Horizon.Ultimate ? Periods.MOST : Periods.in(horizon), steps.steadyFrom());
        return IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> Decimals.sum(premium.at(period), -premium.at(period - 1)))
                .min()
                .orElseThrow();
    }

    /** The probability that either party is ruined. */
    public Estimate ruin(Funding funding, Method method, Budget budget) {
        return Dispatcher.of(model, List.of(horizon), method, budget)
                .survival(Question.ruin(List.of(funding), horizon, Event.ANY))
                .get(0)
                .complement();
    }

    public Appraisal appraisal(Funding funding, Method method, double looser, Budget budget) {
        Dispatcher solver =
                Dispatcher.of(model, List.of(horizon), method, budget).loosened(looser);
        List<Estimate> found = solver.profits(funding, horizon, true);
        return new Appraisal(
                List.of(Guards.probability(found.get(2)).complement(), found.get(0), found.get(1)),
                reinsurerShare(solver.process()));
    }

    /** The reinsurer's share of the premium over the horizon, or over a unit of time if that is a number of claims. */
    double reinsurerShare(SurplusProcess process) {
        double[] premiums = process.accounts().stream()
                .mapToDouble(account -> account.premium().at(horizon instanceof Horizon.Time end ? end.time() : 1))
                .toArray();
        return premiums[1] == 0 ? 0 : premiums[1] / (premiums[0] + premiums[1]);
    }

    /** The most that a period's reinstatement premiums can come to, as a multiple of the reinsurer's premium. */
    double mostReinstatementRate() {
        return treaties().stream()
                .mapToDouble(treaty -> treaty.layers().get(0) instanceof ExcessOfLoss layer
                                && layer.chargesReinstatements()
                        ? Collections.max(layer.reinstatementRate()) * Objects.requireNonNull(layer.reinstatements())
                        : 0)
                .max()
                .orElseThrow();
    }

    private List<Treaty> treaties() {
        if (model instanceof Periodic periodic && periodic.treaty() != null) {
            return periodic.treaty().of();
        }
        return model instanceof Continuous continuous && continuous.treaty() != null
                ? List.of(continuous.treaty())
                : List.of();
    }

    private static Treaty moved(Treaty treaty, double retention, double limit) {
        if (treaty instanceof ExcessOfLoss x) {
            return x.moved(retention, limit);
        }
        if (treaty instanceof StopLoss stop) {
            return stop.moved(retention, limit);
        }
        throw new RuinException(
                "model must have an ExcessOfLoss or StopLoss treaty for retentions and limits to apply to.");
    }
}
