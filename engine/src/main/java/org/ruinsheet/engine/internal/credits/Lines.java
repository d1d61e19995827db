package org.ruinsheet.engine.internal.credits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Premium;
import org.ruinsheet.engine.model.Severity;

/**
 * Lines of business with constant premiums, and Erlang waits between their claim events.
 *
 * @param claim what one event costs, with a part for each line
 * @param waitPhases 1 for Poisson arrivals
 * @param waitRate the rate of each phase of a wait
 */
public record Lines(Law claim, List<Double> premiums, int waitPhases, double waitRate) {
    /** The model in this form, if it has it. */
    public static Optional<Lines> of(Continuous model) {
        if (model.treaty() != null
                || model.dependence() != null
                || !(model.severity() instanceof Severity.ByClaim claims
                        && claims.of().size() == 1)
                || !(model.arrivalProcess() instanceof Arrivals.ErlangWaits waits
                        && Set.copyOf(waits.shape()).size() == 1)) {
            return Optional.empty();
        }
        List<Double> premiums = new ArrayList<>();
        if (model.premium() == null) {
            premiums.addAll(Vectors.list(Incomes.inFirstPeriod(Incomes.of(model))));
        } else {
            for (Premium premium : model.premium()) {
                if (!(premium instanceof Premium.Rate rate)) {
                    return Optional.empty();
                }
                premiums.add(rate.amount());
            }
        }
        return Optional.of(new Lines(claims.of().get(0), premiums, waits.shapeOf(0), waits.rate()));
    }

    /** The premium of a set of lines. */
    double premium(int lines) {
        double sum = 0;
        for (int line : Events.members(lines)) {
            sum += premiums.get(line);
        }
        return sum;
    }
}
