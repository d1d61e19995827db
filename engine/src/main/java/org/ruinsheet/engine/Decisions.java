package org.ruinsheet.engine;

import java.util.List;
import java.util.function.Function;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.dispatch.Costs;
import org.ruinsheet.engine.internal.distribution.LawResults;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.internal.search.CapitalSearch;
import org.ruinsheet.engine.internal.search.Decision;
import org.ruinsheet.engine.internal.search.PremiumSearch;
import org.ruinsheet.engine.internal.search.Programme;
import org.ruinsheet.engine.internal.search.ReserveSearch;
import org.ruinsheet.engine.internal.search.SearchProblem;
import org.ruinsheet.engine.internal.search.TreatySearch;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.question.TreatyOutcome;
import org.ruinsheet.engine.treaty.Treaty;

/** The premium split, reserves and treaty that serve the parties best. */
public final class Decisions {
    private static final int MOST_TREATIES = 10_000;

    private Decisions() {}

    /** The reinsurer's premium, and the probability of joint ruin that it gives. */
    public record PremiumSplit(double reinsurerPremium, double ruin) {}

    /** A reserve for each party, and the value of what was minimised. */
    public record ReserveSplit(List<Double> reserves, double value) {}

    /** A layer, and the probability of joint ruin that it gives. */
    public record TreatyChoice(double retention, double limit, double ruin) {}

    /** The least premium for the reinsurer that is best by an objective. The model's own is ignored. */
    public static PremiumSplit bestPremium(
            Model model, double[] reserves, Horizon horizon, Method method, Objective objective) {
        Programme programme = new Programme(model, horizon);
        Funding funding = Guards.funding(reserves, model.parties());
        Decision best = search(method, budget -> new PremiumSearch(programme, funding, method, budget).best(objective));
        return new PremiumSplit(best.amounts()[0], reported(best.value()));
    }

    /** The split of a total that minimises the probability of an event. With a span, reserves are multiples of it. */
    public static ReserveSplit bestReserves(Model model, double total, Horizon horizon, Event event, Method method) {
        Checks.nonNegative("total", total);
        Event checked = Events.checked(event, model.parties());
        Decision best = search(
                method,
                budget -> new ReserveSearch(
                                new SearchProblem(process(model, horizon, method, budget), horizon, checked, method),
                                total)
                        .safest(budget));
        return new ReserveSplit(Vectors.list(best.amounts()), reported(best.value()));
    }

    /** The split of a total that minimises the expected present value of a penalty at the first ruin. */
    public static ReserveSplit bestReserves(
            Model model, double total, Horizon horizon, Penalty penalty, double discount, Method method) {
        Checks.nonNegative("total", total);
        Decision best = search(method, budget -> {
            SurplusProcess process = process(model, horizon, method, budget);
            Payoff.Cost cost = Costs.checked(process, penalty, discount, budget);
            ReserveSearch splits = new ReserveSearch(new SearchProblem(process, horizon, Event.ANY, method), total);
            return cost.equals(Payoff.Cost.RUIN) ? splits.safest(budget) : splits.cheapest(cost, budget);
        });
        return new ReserveSplit(Vectors.list(best.amounts()), Calls.reported(List.of(best.value()))[0]);
    }

    /** The reserves of least total that keep the probability of an event at or below a target. */
    public static double[] capital(Model model, double target, Horizon horizon, Event event, Method method) {
        return search(method, budget -> capital(model, target, horizon, event, method, budget));
    }

    static double[] capital(Model model, double target, Horizon horizon, Event event, Method method, Budget budget) {
        Checks.noConfidenceLevel("target", target, 0.5);
        Checks.fraction(
                target >= 1e-9 && target < 0.5,
                "target",
                "a ruin probability from 1e-9 to below 0.5, such as 0.005 for 0.5%",
                target);
        if (method instanceof Method.Simulation simulation) {
            Checks.that(simulation.paths() * target >= 10, "method: paths", "at least 10 / target", simulation.paths());
        }
        Event checked = Events.checked(event, model.parties());
        Decision best = new CapitalSearch(
                        new SearchProblem(process(model, horizon, method, budget), horizon, checked, method), target)
                .least(budget);
        return Calls.parts(best.amounts(), best.value());
    }

    /** How the parties fare under the model's layer at each retention and limit, with the limit varying fastest. */
    public static List<TreatyOutcome> frontier(
            Model model, double[] reserves, Horizon horizon, double[] retentions, double[] limits, Method method) {
        return treaties(model, reserves, horizon, retentions, limits, method, grid -> grid.frontier(Calls::noted));
    }

    /** The best of those treaties. For {@link Objective.Fair} the limit is solved for between the given ones. */
    public static TreatyChoice bestTreaty(
            Model model,
            double[] reserves,
            Horizon horizon,
            double[] retentions,
            double[] limits,
            Objective objective,
            Method method) {
        TreatySearch.Choice best =
                treaties(model, reserves, horizon, retentions, limits, method, grid -> grid.best(objective));
        return new TreatyChoice(best.retention(), best.limit(), reported(best.ruin()));
    }

    /** Each layer's pure premium for a period's loss, net of the reinstatement premiums that it can expect. */
    public static double[] price(Law loss, Treaty treaty, Method method) {
        if (loss.parts() > 1) {
            throw new RuinException(
                    "loss must be one amount, but has " + loss.parts() + " parts; add them with Total(of=...).");
        }
        return Calls.values(method, budget -> LawResults.prices(loss, treaty, method, budget));
    }

    private static <T> T treaties(
            Model model,
            double[] reserves,
            Horizon horizon,
            double[] retentions,
            double[] limits,
            Method method,
            Function<TreatySearch, T> search) {
        Checks.nonEmpty("retentions", Vectors.list(retentions))
                .forEach(retention -> Checks.nonNegative("retentions", retention));
        Checks.nonEmpty("limits", Vectors.list(limits)).forEach(limit -> Checks.limit("limits", limit));
        Checks.whole(
                "The number of retentions times the number of limits",
                (double) retentions.length * limits.length,
                1,
                MOST_TREATIES);
        Programme programme = new Programme(model, horizon).withLayer(retentions[0], limits[0]);
        Funding funding = Guards.funding(reserves, model.parties());
        return search(
                method,
                budget -> search.apply(new TreatySearch(retentions, limits, programme, funding, method, budget)));
    }

    private static double reported(Estimate ruin) {
        return Calls.reported(Calls.seen(List.of(ruin)))[0];
    }

    /** A search on lattices in continuous time may take a pass for each choice, so it has the time of a named method. */
    static <T> T search(Method method, Function<Budget, T> search) {
        return Calls.run(method, Budget.NAMED, search);
    }

    private static SurplusProcess process(Model model, Horizon horizon, Method method, Budget budget) {
        return Resolver.of(Resolver.within(model, List.of(horizon)), method, budget);
    }
}
