package org.ruinsheet.engine.internal.lundberg;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.Averages;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Monotone;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.model.Premium;
import org.ruinsheet.engine.model.Severity;

/** Solves Lundberg's equation for each party, with the terms that hold in the long run. */
public final class Adjustment {
    private Adjustment() {}

    /** For a party, counted from 0, whose premium in the first period or unit of time is given. */
    public static double coefficient(Model model, int party, double premium) {
        try {
            if (model instanceof Periodic periodic) {
                return ofPeriodic(new Ledger(periodic), periodic, party);
            }
            return ofContinuous((Continuous) Shocks.merged(model), party, premium);
        } catch (RuinException e) {
            throw model.parties() == 1 ? e : new RuinException("Party " + (party + 1) + ": " + e.reason(), e);
        }
    }

    /** E[exp(R · (loss - premium))] = 1. */
    private static double ofPeriodic(Ledger ledger, Periodic model, int party) {
        int period = ledger.steadyFrom();
        Law law = model.loss().in(period);
        boolean lines = law.parts() > 1;
        PeriodLoss loss = lines ? new PeriodLoss(Parts.marginal(law, party), Cession.NONE) : ledger.loss(period);
        double premium = ledger.premium(period, party);
        DoubleUnaryOperator cumulant = Cumulants.of(loss, lines ? 0 : party);
        return root(r -> cumulant.applyAsDouble(r) - r * premium, premium, Averages.ofLosses(loss)[lines ? 0 : party]);
    }

    private static double ofContinuous(Continuous model, int party, double premium) {
        if (model.dependence() != null || !(model.severity() instanceof Severity.ByClaim claims)) {
            throw new RuinException(
                    "model: claims that depend on each other have no adjustment coefficient; use RUIN.PROB.");
        }
        Law last = claims.of().get(claims.of().size() - 1);
        boolean lines = last.parts() > 1;
        Law claim = lines ? Parts.marginal(last, party) : last;
        Curve share = lines
                ? Curve.IDENTITY
                : Cession.of(model.treaty(), null).shares().get(party);
        requireRates(model.premium(), model.reinsurerPremium());
        return ofRenewal(model.arrivalProcess(), premium, cumulant(model, last, party), Averages.ofShare(claim, share));
    }

    /** r → log E[exp(r · a party's share of a claim)]. */
    static DoubleUnaryOperator cumulant(Continuous model, Law claim, int party) {
        return claim.parts() > 1
                ? Cumulants.of(new PeriodLoss(Parts.marginal(claim, party), Cession.NONE), 0)
                : Cumulants.ofShare(
                        claim, Cession.of(model.treaty(), null).shares().get(party));
    }

    /** E[exp(R · claim)] · E[exp(-R · premium · wait)] = 1, for Erlang waits. */
    private static double ofRenewal(Arrivals arrivals, double premium, DoubleUnaryOperator claim, double mean) {
        if (!(arrivals instanceof Arrivals.ErlangWaits waits)) {
            throw new RuinException("model: an adjustment coefficient needs Poisson arrivals or ErlangWaits.");
        }
        int phases = waits.shapeOf(Integer.MAX_VALUE);
        return root(
                r -> claim.applyAsDouble(r) - phases * Math.log1p(r * premium / waits.rate()),
                premium * phases / waits.rate(),
                mean);
    }

    private static void requireRates(@Nullable List<Premium> some, @Nullable List<Premium> others) {
        if (Stream.of(some, others)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .anyMatch(Premium.Schedule.class::isInstance)) {
            throw new RuinException(
                    "model: a Schedule's premium ends, so there is no adjustment coefficient; give premium as a rate.");
        }
    }

    /** The positive root of a convex function that starts at zero and falls. */
    private static double root(DoubleUnaryOperator function, double premium, double mean) {
        if (mean > 0 && premium <= mean * (1 + 1e-9)) {
            throw new RuinException(
                    "model: the premium does not exceed the expected claims, so ruin is certain and there is no adjustment coefficient.");
        }
        double low = 1e-6 * (premium - mean) / premium / premium;
        double root =
                mean == 0 ? Double.NaN : Monotone.first(low, 1e9 / premium, r -> !(function.applyAsDouble(r) < 0));
        if (!(root > low && Math.abs(function.applyAsDouble(root)) < 1e-9 * Math.max(1, root * premium))) {
            throw new RuinException(
                    "model: Lundberg's equation has no root that can be found, so there is no adjustment coefficient."
                            + " Either ruin is impossible, or the premium is too high for the tail of the claims.");
        }
        return root;
    }
}
