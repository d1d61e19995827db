package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.periodic.Boundaries;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Geometric;
import org.ruinsheet.engine.law.Poisson;
import org.ruinsheet.engine.model.Arrivals;

/** Remembers where a portfolio's losses have atoms. */
final class Atlas {
    /** So few claims that the search for sums of atoms soon ends, yet enough to leave each atom of a claim in the total. */
    private static final CountLaw RARE = new Poisson(1e-3);

    private final Portfolio portfolio;
    private final Map<Integer, Lumps> ofClaim = new ConcurrentHashMap<>();
    private final Map<List<Number>, Boundaries> upTo = new ConcurrentHashMap<>();

    Atlas(Portfolio portfolio) {
        this.portfolio = portfolio;
    }

    /** One claim's grain and atoms on an axis; their masses may be scaled down by the rate of RARE. */
    Lumps ofClaim(int parties) {
        return ofClaim.computeIfAbsent(parties, key -> portfolio.claims().lumps(parties, RARE));
    }

    boolean isIdle(int party) {
        return Double.isInfinite(ofClaim(1 << party).grain());
    }

    /** Places ceilings among the atoms of the loss up to a time. The count is geometric where it may be far from Poisson. */
    Boundaries upTo(int parties, double time) {
        double claims = Math.min(CountLaw.MOST_MEAN, Waits.claimsBy(portfolio.arrivals(), time));
        boolean wide = portfolio.claims().isMixed() || portfolio.arrivals() instanceof Arrivals.BirthProcess;
        return upTo.computeIfAbsent(
                List.of(parties, claims),
                key -> new Boundaries(
                        portfolio.claims().lumps(parties, wide ? new Geometric(claims) : new Poisson(claims))));
    }
}
