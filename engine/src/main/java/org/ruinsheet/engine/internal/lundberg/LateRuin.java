package org.ruinsheet.engine.internal.lundberg;

import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.continuous.Waits;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Severity;

/** Lundberg's inequality by time: with light tails, the chance of a ruin after a time falls exponentially with it. */
public final class LateRuin {
    private static final int TRIALS = 12;

    private LateRuin() {}

    /** A time after which any surplus is negative with a chance below {@code risk}; infinite if none can be shown. */
    public static double after(Continuous model, double risk) {
        if (!(model.arrivalProcess() instanceof Arrivals.ErlangWaits waits
                        && waits.shape().size() == 1)
                || !(model.severity() instanceof Severity.ByClaim claims
                        && claims.of().size() == 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] premiums = Incomes.inFirstPeriod(Incomes.of(model));
        double latest = 0;
        for (int party = 0; party < premiums.length; party++) {
            double coefficient;
            try {
                coefficient = Adjustment.coefficient(model, party, premiums[party]);
            } catch (RuinException none) {
                return Double.POSITIVE_INFINITY;
            }
            DoubleUnaryOperator cumulant =
                    Adjustment.cumulant(model, claims.of().get(0), party);
            double least = Double.POSITIVE_INFINITY;
            for (int k = 1; k < TRIALS; k++) {
                double r = coefficient * k / TRIALS;
                least = Math.min(
                        least,
                        Waits.safeAfter(
                                waits, premiums[party], 0, r, cumulant.applyAsDouble(r), risk / premiums.length));
            }
            latest = Math.max(latest, least);
        }
        return latest;
    }
}
