package org.ruinsheet.engine.internal.dispatch;

import org.ruinsheet.engine.internal.search.CapitalSearch;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Searches for capital with a solver that is accurate enough for it. */
public final class Capitals {
    private Capitals() {}

    /** The least reserves; {@code scale} is an amount of the size of a period's premium. */
    public static double[] least(
            Model model, double target, Horizon horizon, Event event, Method method, double scale) {
        double tolerance = method instanceof Method.Auto auto ? auto.tolerance() : 0;
        // An amount within 0.1% needs ruin within much less than 1% of itself.
        Method tighter =
                tolerance > 0 ? new Method.Auto(Math.max(1e-10, tolerance / (model.parties() == 1 ? 10 : 2))) : method;
        return new CapitalSearch(Solvers.of(model, tighter), model.parties(), horizon, scale, tolerance)
                .least(event, target);
    }
}
