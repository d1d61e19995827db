package org.ruinsheet.engine.internal.continuous;

import java.util.function.DoubleUnaryOperator;
import org.ruinsheet.engine.model.Arrivals;

/**
 * A portfolio with its common factors given, so that its claims are independent.
 *
 * @param growth if positive, the arrivals run on the clock exp(growth · t) - 1
 */
record Setting(Arrivals arrivals, double growth, Claims claims, Atlas atlas) {
    /** From real time to the time of the arrivals. */
    DoubleUnaryOperator clock() {
        return time -> growth > 0 ? Math.expm1(growth * time) : time;
    }

    Chain chainUpTo(double time) {
        return Chain.upTo(arrivals, claims.kinds(), clock().applyAsDouble(time));
    }

    double timeAt(double clock) {
        return growth > 0 ? Math.log1p(clock) / growth : clock;
    }
}
