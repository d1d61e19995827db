package org.ruinsheet.engine.internal.continuous;

import java.util.stream.DoubleStream;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.ultimate.JointSurvival;
import org.ruinsheet.engine.model.Arrivals;

/** Survival for ever in one region. */
final class Ultimate {
    private Ultimate() {}

    /** Whether the formula for Poisson arrivals serves a region. */
    static boolean isClassical(Portfolio portfolio, Region region) {
        return region.size() <= 1 && portfolio.claims().kinds() == 1 && Waits.isPoisson(portfolio.arrivals());
    }

    /** Whether a premium at or below the expected claims makes ruin certain. */
    static boolean isDoomed(Arrivals arrivals, Claims claims, Region region) {
        DoubleStream drifts = region.axes().stream().mapToDouble(axis -> drift(arrivals, claims, axis));
        return region.rule() == Region.Rule.SOME
                ? drifts.allMatch(drift -> drift <= 0)
                : drifts.anyMatch(drift -> drift <= 0);
    }

    /** @param allowed the doubt that may be left */
    static Readings survival(
            Setting setting, Region region, Lattice lattice, boolean classical, double allowed, Work work) {
        if (lattice.moments() > 0 && isDoomed(setting.arrivals(), setting.claims(), region)) {
            return Readings.sure(1, 0);
        }
        if (!ClaimWalk.suits(setting.arrivals(), region) || (!classical && lattice.rounded() != null)) {
            throw new Overload(
                    "a horizon without end, which a lattice serves only for steady premiums and independent waits"
                            + (lattice.rounded() != null
                                    ? ", and with a span only for one party under Poisson arrivals"
                                    : ""),
                    Double.POSITIVE_INFINITY);
        }
        if (classical) {
            return Readings.sure(
                    1,
                    Pollaczek.survival(
                            setting.claims(), Waits.longRunRate(setting.arrivals()), region.axis(0), lattice, work));
        }
        ClaimWalk walk = new ClaimWalk(setting, region, lattice, allowed / 40, work);
        int steady = Math.max(setting.claims().kinds() - 1, Waits.steadyFrom(setting.arrivals()));
        if (region.size() > 1 && steady == 0) {
            walk.capWhenSafe();
        }
        work.expect(1e4 * steady);
        do {
            walk.next(1);
        } while (walk.steps() < steady);
        JointSurvival.Bracket estimate =
                new JointSurvival(walk, region.rule() == Region.Rule.SOME, work).settle(allowed, lattice.level());
        Readings readings = new Readings(1);
        readings.add(0, estimate.survival(), estimate.doubt());
        return readings;
    }

    /** An axis's income less its loss for each late claim; zero if it is not more, as decimals. */
    static double drift(Arrivals arrivals, Claims claims, Region.Axis axis) {
        double income = axis.ceiling().lastRate() / Waits.longRunRate(arrivals);
        double mean = claims.mean(axis.parties());
        return mean == 0 ? Math.max(income, Double.MIN_NORMAL) : income > mean * (1 + 1e-11) ? income - mean : 0;
    }
}
