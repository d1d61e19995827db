package org.ruinsheet.engine.internal.continuous;

import org.ruinsheet.engine.internal.averages.LawMoments;
import org.ruinsheet.engine.law.TruncatedMultinomial;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.question.Horizon;

/** What follows from an arrival process without solving anything. */
public final class Waits {
    private Waits() {}

    /** Claims per unit of time in the long run: zero if they end, and infinite if they come ever faster. */
    public static double longRunRate(Arrivals arrivals) {
        if (arrivals instanceof Arrivals.ErlangWaits waits) {
            return waits.rate() / waits.shapeOf(Integer.MAX_VALUE);
        }
        if (arrivals instanceof Arrivals.RandomErlangWaits waits) {
            return waits.shapes() instanceof TruncatedMultinomial
                    ? waits.rate()
                    : waits.rate() / LawMoments.of(waits.shapes()).mean();
        }
        if (arrivals instanceof Arrivals.BirthProcess birth) {
            return birth.rate() > 0 ? Double.POSITIVE_INFINITY : birth.immigration();
        }
        return 0;
    }

    /** The expected number of claims up to a time, or about that. */
    public static double claimsBy(Arrivals arrivals, double time) {
        if (arrivals instanceof Arrivals.DeathProcess death) {
            return -death.size() * Math.expm1(-death.rate() * time);
        }
        if (arrivals instanceof Arrivals.BirthProcess birth && birth.rate() > 0) {
            return birth.immigration() / birth.rate() * Math.expm1(birth.rate() * time);
        }
        return longRunRate(arrivals) * time;
    }

    /** The horizon, but no later than the last claim there can be. */
    public static Horizon bounded(Arrivals arrivals, Horizon horizon) {
        if (arrivals instanceof Arrivals.DeathProcess death && !(horizon instanceof Horizon.Time)) {
            return new Horizon.Claims(
                    horizon instanceof Horizon.Claims claims ? Math.min(claims.count(), death.size()) : death.size());
        }
        return horizon;
    }
}
