package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.Premiums;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.ByPeriod;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.treaty.Treaty;

/** A periodic model worked out: each period's loss and who pays it, and each party's net premium. */
public final class Ledger {
    /** The most periods in a horizon. */
    public static final int MOST_PERIODS = 10_000;

    private final List<PeriodLoss> losses = new ArrayList<>();
    private final List<double[]> premiums = new ArrayList<>();
    private final int parties;

    public Ledger(Periodic model) {
        parties = model.parties();
        Map<PeriodLoss, PeriodLoss> distinct = new HashMap<>();
        for (int period = 1, steady = model.steadyFrom(); period <= steady; period++) {
            Law loss = model.loss().in(period);
            Treaty treaty = in(model.treaty(), period);
            double[] net = Premiums.net(
                    loss,
                    treaty,
                    new Premiums.Terms(
                            in(model.premium(), period),
                            in(model.loading(), period),
                            in(model.reinsurerPremium(), period),
                            in(model.reinsurerLoading(), period)));
            double[] ceded = Arrays.copyOfRange(net, 1, net.length);
            premiums.add(net);
            // Periods with equal losses share one object, and so one kernel.
            PeriodLoss own = new PeriodLoss(loss, Cession.of(treaty, ceded));
            losses.add(steady == 1 ? own : distinct.computeIfAbsent(own, first -> first));
        }
    }

    /** The number of periods in a horizon. */
    public static int periods(Horizon horizon) {
        if (horizon instanceof Horizon.Time time) {
            return Checks.whole("horizon, in periods,", time.time(), 1, MOST_PERIODS);
        }
        throw new RuinException(
                horizon instanceof Horizon.Ultimate
                        ? "horizon \"ultimate\" serves only the ruin and survival probabilities of a Periodic model, by Auto or Lattice; give a number of periods."
                        : "horizon cannot count claims in a Periodic model, which checks ruin at the end of each period; give a number of periods.");
    }

    /** The same for a table of ruin times, which grows with its square. */
    public static int periodsOfTimes(Horizon horizon) {
        return Checks.whole("horizon, for a table of ruin times,", periods(horizon), 1, 200);
    }

    public int parties() {
        return parties;
    }

    /** The first period from which no term changes. */
    public int steadyFrom() {
        return losses.size();
    }

    /** Periods count from 1. */
    public PeriodLoss loss(int period) {
        return losses.get(Math.min(period, losses.size()) - 1);
    }

    /** The different losses up to a period. */
    public List<PeriodLoss> distinctLosses(int periods) {
        return losses.stream().limit(periods).distinct().toList();
    }

    public double premium(int period, int party) {
        return premiums.get(Math.min(period, premiums.size()) - 1)[party];
    }

    /** The premium of a set of parties up to each period's start, from index 0 for the first. */
    public double[] income(int members, int periods, Funding funding) {
        double[] income = new double[periods];
        for (int party : Events.members(members)) {
            double early = 0;
            for (int period = 1; period <= periods; period++) {
                // A product, not a running sum, whose errors would add up over many periods.
                int steady = Math.max(0, period - steadyFrom());
                early += steady == 0 ? premium(period, party) : 0;
                income[period - 1] += early
                        + steady * premium(period, party)
                        + period * funding.extra().get(party);
            }
        }
        return income;
    }

    private static <T> @Nullable T in(@Nullable ByPeriod<T> term, int period) {
        return term == null ? null : term.in(period);
    }
}
