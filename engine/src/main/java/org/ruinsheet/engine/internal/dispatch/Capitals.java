package org.ruinsheet.engine.internal.dispatch;

import java.util.function.Function;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.search.CapitalSearch;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Rounding;

/** Chooses how capital is searched for. */
public final class Capitals {
    /** With more heavy atoms than this, off any lattice, ruin is a fine staircase in the reserve. */
    private static final int MANY_ATOMS = 20;

    private Capitals() {}

    /** The least reserves; {@code scale} is an amount of the size of a period's premium. */
    public static double[] least(
            Model model, double target, Horizon horizon, Event event, Method method, double scale) {
        Function<Method, double[]> search =
                by -> new CapitalSearch(Solvers.of(model, by), model.parties(), horizon, scale).least(event, target);
        if (!(method instanceof Method.Auto auto)) {
            return search.apply(method);
        }
        if (scale > 0 && horizon instanceof Horizon.Time && isStaircase(model, event, scale)) {
            // Rounding the claims down and up brackets the capital, however close to a step it lies.
            double span = Math.pow(10, Math.floor(Math.log10(scale / 1000)));
            for (int round = 0; round < 3; round++, span /= 5) {
                try {
                    double[] enough = search.apply(new Method.Lattice(span, Rounding.UP));
                    double least = Vectors.sum(search.apply(new Method.Lattice(span, Rounding.DOWN))) - span;
                    if (Vectors.sum(enough) == 0 || Vectors.sum(enough) - least <= 10 * auto.tolerance() * least) {
                        return enough;
                    }
                } catch (RuinException e) {
                    if (!(e.getCause() instanceof Overload)) {
                        throw e;
                    }
                    break;
                }
            }
        }
        // An amount within 0.1% needs ruin within much less than 1% of itself.
        return search.apply(new Method.Auto(Math.max(1e-10, auto.tolerance() / (model.parties() == 1 ? 10 : 2))));
    }

    private static boolean isStaircase(Model model, Event event, double scale) {
        int watched = Events.watched(event, model.parties());
        if (!(model instanceof Periodic periodic) || (Integer.bitCount(watched) > 1 && !(event instanceof Event.Sum))) {
            return false;
        }
        PeriodLoss loss = new Ledger(periodic).loss(1);
        Lumps lumps = Lumps.of(loss, watched);
        return !loss.cession().settles(watched)
                && lumps.grain() < 1e-4 * scale
                && lumps.period().heavierThan(1e-5).count() > MANY_ATOMS;
    }
}
