package org.ruinsheet.engine.internal.solver;

import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Overload;

/** A solver has run out of ways. What would work instead depends on the whole call, which adds that to the reason. */
public final class OutOfReach extends RuinException {
    private static final long serialVersionUID = 1L;

    private final String looser;

    /** @param looser a sentence on a tolerance that would do for this solve, or nothing */
    public OutOfReach(String reason, Overload overload, String looser) {
        super(reason, overload);
        this.looser = looser;
    }

    /** Auto's, where its lattices have passed a limit and simulation cannot take over. */
    public static OutOfReach ofAuto(Overload lattices, String simulation, Accuracy accuracy) {
        return new OutOfReach(
                "method: Auto cannot keep its accuracy here, since it would need " + lattices.reason() + ", "
                        + simulation + ".",
                lattices,
                lattices.looserTolerance(accuracy.tolerance()));
    }

    public String looser() {
        return looser;
    }
}
