package org.ruinsheet.engine.internal.solver;

import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Overload;

/** The span that the user chose passes a limit. The whole call is then tried on wider ones, to name one that works. */
public final class TooFine extends RuinException {
    private static final long serialVersionUID = 1L;

    private TooFine(String reason, Overload overload) {
        super(reason, overload);
    }

    /** The refusal of a lattice method; a plain one for an overload that no span would end. */
    public static RuinException refusal(String name, double span, Overload overload) {
        String need = name + " would need " + overload.reason();
        return Double.isInfinite(overload.excess())
                ? new RuinException("method: " + need + "; use Auto or Simulation.", overload)
                : new TooFine("method: at span " + Numbers.exact(span) + ", " + need + ".", overload);
    }
}
