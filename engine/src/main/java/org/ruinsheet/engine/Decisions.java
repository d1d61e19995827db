package org.ruinsheet.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.dispatch.Costs;
import org.ruinsheet.engine.internal.dispatch.Guards;
import org.ruinsheet.engine.internal.dispatch.Solvers;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.search.LineSearch;
import org.ruinsheet.engine.internal.search.PremiumSearch;
import org.ruinsheet.engine.internal.search.ReserveSearch;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;

/** The premium split, reserve split and treaty that serve the parties best. */
public final class Decisions {
    private Decisions() {}

    /** The reinsurer's premium, and the probability of joint ruin that it gives. */
    public record PremiumSplit(double reinsurerPremium, double ruin) {}

    /** A reserve for each party, and the value of what was minimised. */
    public record ReserveSplit(List<Double> reserves, double value) {}

    /** The least premium for the reinsurer that minimises the probability that either party is ruined. */
    public static PremiumSplit bestPremium(Model model, double[] reserves, Horizon horizon, Method method) {
        Periodic periodic = (Periodic) model;
        if (periodic.treaty() == null || model.parties() != 2) {
            throw new RuinException("model: a premium split needs a treaty with one reinsurer, but the model has "
                    + (periodic.treaty() == null ? "no treaty." : (model.parties() - 1) + " reinsurers."));
        }
        Periodic unpaid = periodic.withReinsurerPremium(0);
        Ledger ledger = new Ledger(unpaid);
        double most = IntStream.rangeClosed(1, Math.min(Ledger.periods(horizon), ledger.steadyFrom()))
                .mapToDouble(period -> ledger.premium(period, 0))
                .min()
                .orElseThrow();
        LineSearch.Point best = new PremiumSearch(
                        Solvers.of(unpaid, method),
                        Guards.funding(model, reserves).reserves(),
                        horizon)
                .best(most);
        return new PremiumSplit(best.amount(), Guards.probability(best.value(), 1e-4));
    }

    /** The split of a total that minimises the probability of an event. With a span, reserves are multiples of it. */
    public static ReserveSplit bestReserves(Model model, double total, Horizon horizon, Event event, Method method) {
        Checks.nonNegative("total", total);
        ReserveSearch.Objective ruin = ReserveSearch.ruin(horizon, Events.checked(event, model.parties()));
        ReserveSearch.Split best =
                new ReserveSearch(Solvers.of(model, method), model.parties(), horizon, ruin).best(total);
        return new ReserveSplit(best.reserves(), Guards.probability(best.value(), 1e-4));
    }

    /** The split of a total that minimises the expected present value of a penalty at the first ruin. */
    public static ReserveSplit bestReserves(
            Model model, double total, Horizon horizon, Penalty penalty, double discount, Method method) {
        Checks.nonNegative("total", total);
        Payoff.Cost cost = Costs.checked(model, penalty, discount);
        ReserveSearch.Split best = new ReserveSearch(
                        Solvers.of(model, method),
                        model.parties(),
                        horizon,
                        (solver, fundings) -> Costs.expected(solver, fundings, horizon, cost))
                .best(total);
        return new ReserveSplit(best.reserves(), best.value());
    }
}
