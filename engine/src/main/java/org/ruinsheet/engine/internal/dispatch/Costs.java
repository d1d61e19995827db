package org.ruinsheet.engine.internal.dispatch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.LawMoments;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.search.ReserveSearch;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.OutOfReach;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Moments;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.treaty.Treaty;

/** Checks a penalty against a model, and what a solver makes of it. */
public final class Costs {
    private Costs() {}

    /** Refuses a party that the model lacks, a negative discount, and a deficit whose mean is infinite. */
    public static Payoff.Cost checked(Model model, Penalty penalty, double discount) {
        Checks.nonNegative("discount", discount);
        int parties = model.parties();
        for (int party : penalty.ruined()) {
            if (party < 1 || party > parties) {
                throw new RuinException("penalty: ruined names party " + party + ", but the model has "
                        + (parties == 1 ? "one party only." : "parties 1 to " + parties + "."));
            }
        }
        boolean finiteVariance = true;
        int ruined = penalty.ruined().isEmpty() ? Events.everyone(parties) : Events.set(penalty.ruined());
        for (int party : Events.members(penalty instanceof Penalty.One ? 0 : ruined)) {
            for (Law claim : uncappedClaims(model, party)) {
                Moments moments = LawMoments.of(claim);
                if (Double.isInfinite(moments.mean())) {
                    throw new RuinException(
                            "penalty: the claims of party " + (party + 1) + " have an infinite mean, and so"
                                    + " has its deficit. Use \"One\", a lighter tail, or a limit on what it pays.");
                }
                finiteVariance &= Double.isFinite(moments.variance());
            }
        }
        return new Payoff.Cost(penalty, discount, finiteVariance);
    }

    /** The expected penalty for each funding, without the noise that would give it an impossible sign. */
    public static List<Double> expected(Solver solver, List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        List<Double> values;
        try {
            values = cost.equals(Payoff.Cost.RUIN)
                    ? ReserveSearch.ruin(horizon, Event.ANY).of(solver, fundings)
                    : solver.penalty(fundings, horizon, cost);
        } catch (Overload overload) {
            throw new OutOfReach("method: this penalty would need " + overload.reason() + ".", overload, "");
        }
        if (cost.penalty() instanceof Penalty.TotalSurplus) {
            return values;
        }
        return values.stream()
                .map(value -> cost.isAmount() ? Math.max(0, value) : Guards.probability(value, 1e-4))
                .toList();
    }

    /** The laws of the claims of which a party pays a share without limit. */
    private static List<Law> uncappedClaims(Model model, int party) {
        List<Law> laws = new ArrayList<>();
        if (Shocks.merged(model) instanceof Continuous continuous) {
            Incomes.claims(continuous.severity()).forEach(law -> addUncapped(laws, law, continuous.treaty(), party));
            return laws;
        }
        Periodic periodic = (Periodic) model;
        for (int period = 1; period <= periodic.steadyFrom(); period++) {
            Treaty treaty = periodic.treaty() == null ? null : periodic.treaty().in(period);
            addUncapped(laws, periodic.loss().in(period), treaty, party);
        }
        return laws;
    }

    private static void addUncapped(List<Law> laws, Law law, @Nullable Treaty treaty, int party) {
        if (law.parts() > 1) {
            laws.add(Parts.marginal(law, party));
        } else if (Cession.of(treaty, null).ofOneClaim().get(party).finalSlope() > 0) {
            laws.add(law);
        }
    }
}
