package org.ruinsheet.engine.internal.dispatch;

import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.Premiums;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.search.Appraisal;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.model.ByPeriod;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.model.Premium;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Outcome;
import org.ruinsheet.engine.treaty.ExcessOfLoss;
import org.ruinsheet.engine.treaty.StopLoss;
import org.ruinsheet.engine.treaty.Treaty;

/** A model of a cedent and one reinsurer, whose treaty or premium split is to be chosen. */
public final class Deal {
    private final Model model;
    private final Horizon horizon;

    public Deal(Model model, Horizon horizon) {
        this.model = model;
        this.horizon = horizon;
        if (treaties().isEmpty() || model.parties() != 2) {
            throw new RuinException("model must have a treaty with one reinsurer here, but has "
                    + (treaties().isEmpty() ? "no treaty." : (model.parties() - 1) + " reinsurers."));
        }
    }

    public Model model() {
        return model;
    }

    /** The same kind of layer, with its other terms, at another retention and limit. */
    public Deal withLayer(double retention, double limit) {
        List<Treaty> layers = treaties().stream()
                .map(treaty -> moved(treaty, retention, limit))
                .toList();
        return new Deal(
                model instanceof Periodic p
                        ? new Periodic(
                                p.loss(),
                                new ByPeriod<>(layers),
                                p.premium(),
                                p.loading(),
                                p.reinsurerPremium(),
                                p.reinsurerLoading())
                        : ((Continuous) model).withTreaty(layers.get(0)),
                horizon);
    }

    /** The reinsurer gets this much in each period or unit of time; of a schedule, the share that this is of its first. */
    public Deal paying(double amount) {
        if (model instanceof Periodic periodic) {
            return new Deal(periodic.withReinsurerPremium(amount), horizon);
        }
        Continuous c = (Continuous) model;
        if (c.premium() != null && c.premium().get(0) instanceof Premium.Schedule whole && amount > 0) {
            double share = Math.min(1, amount / mostPremium());
            Premium part = new Premium.Schedule(
                    whole.times(),
                    whole.amounts().stream().map(total -> share * total).toList());
            return new Deal(
                    new Continuous(
                            c.rate(),
                            c.arrivals(),
                            c.severity(),
                            c.treaty(),
                            c.premium(),
                            null,
                            List.of(part),
                            null,
                            c.dependence()),
                    horizon);
        }
        return new Deal(c.withReinsurerPremium(amount), horizon);
    }

    /** Whether another premium split changes nothing but the two incomes, each by a constant rate. */
    public boolean onlyMovesIncome() {
        boolean scheduled = model instanceof Continuous c
                && c.premium() != null
                && c.premium().get(0) instanceof Premium.Schedule;
        return !scheduled && treaties().stream().noneMatch(Deal::chargesReinstatements);
    }

    /** The most that the reinsurer can be paid. */
    public double mostPremium() {
        Model unpaid = paying(0).model;
        if (!(unpaid instanceof Periodic periodic)) {
            return Incomes.inFirstPeriod(Incomes.of((Continuous) unpaid))[0];
        }
        Ledger ledger = new Ledger(periodic);
        int periods = Math.min(
                horizon instanceof Horizon.Ultimate ? Ledger.MOST_PERIODS : Ledger.periods(horizon),
                ledger.steadyFrom());
        double most = IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> ledger.premium(period, 0))
                .min()
                .orElseThrow();
        for (Treaty treaty : treaties()) {
            if (treaty instanceof ExcessOfLoss layer && chargesReinstatements(layer)) {
                most = Math.min(most, Math.nextDown(layer.limit() / layer.reinstatementRate()));
            }
        }
        return most;
    }

    /** The probability that either party is ruined. */
    public double ruin(Funding funding, Method method) {
        return 1
                - Guards.probability(Solvers.of(model, method)
                                .survival(Question.ruin(List.of(funding), horizon, Event.ANY))
                                .get(0))
                        .value();
    }

    public Appraisal appraisal(Funding funding, Method method) {
        Outcome raw = Solvers.of(model, method).outcome(funding, horizon);
        double[] incomes = incomes();
        return new Appraisal(
                new Outcome(
                        Guards.probability(raw.ruin(), method instanceof Method.Auto auto ? auto.tolerance() : 0),
                        raw.cedentProfit(),
                        raw.reinsurerProfit()),
                incomes[1] == 0 ? 0 : incomes[1] / (incomes[0] + incomes[1]));
    }

    /** Each party's premium over the horizon, or over a unit of time if that is a number of claims. */
    private double[] incomes() {
        if (model instanceof Periodic periodic) {
            Ledger ledger = new Ledger(periodic);
            int periods = Ledger.periods(horizon);
            return IntStream.of(1, 2)
                    .mapToDouble(party -> ledger.income(party, periods, Funding.of(0, 0))[periods - 1])
                    .toArray();
        }
        return Incomes.of((Continuous) model).stream()
                .mapToDouble(income -> income.at(horizon instanceof Horizon.Time end ? end.time() : 1))
                .toArray();
    }

    private List<Treaty> treaties() {
        if (model instanceof Periodic periodic && periodic.treaty() != null) {
            return periodic.treaty().of();
        }
        return model instanceof Continuous continuous && continuous.treaty() != null
                ? List.of(continuous.treaty())
                : List.of();
    }

    private static boolean chargesReinstatements(Treaty treaty) {
        return Premiums.layers(treaty).get(0) instanceof ExcessOfLoss layer
                && layer.reinstatementRate() > 0
                && layer.limit() > 0;
    }

    private static Treaty moved(Treaty treaty, double retention, double limit) {
        if (treaty instanceof ExcessOfLoss x) {
            return new ExcessOfLoss(
                    retention,
                    limit,
                    x.aggregateDeductible(),
                    x.aggregateLimit(),
                    x.reinstatements(),
                    x.reinstatementRate());
        }
        if (treaty instanceof StopLoss) {
            return new StopLoss(retention, limit);
        }
        throw new RuinException(
                "model must have an ExcessOfLoss or StopLoss treaty for retentions and limits to apply to.");
    }
}
