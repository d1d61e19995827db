package org.ruinsheet.addin.calc;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ruinsheet.addin.catalog.Explanations;
import org.ruinsheet.engine.RuinException;

/**
 * Gives each reason an error code of its own, which Calc shows as in {@code Err:4711}.
 *
 * <p>Calc tells an add-in neither which cell is calling nor where an error came from. But an error is a NaN whose low
 * bits are the code, and Calc carries the code through every formula that depends on it.
 */
final class ErrorCodes {
    private static final Logger LOG = Logger.getLogger(ErrorCodes.class.getName());
    private static final long QUIET_NAN = 0x7FF8_0000_0000_0000L;

    /** Calc's own codes are below 1,000, but for 32,767. */
    private static final int FIRST = 1_000;

    private static final int LAST = 32_000;
    private static final int FOUR_DIGITS = 9_000;
    private static final int VALUE_ERROR = 519;

    private static final Map<Integer, String> REASONS = new ConcurrentHashMap<>();

    private ErrorCodes() {}

    /** A code is never reused, since some cell may still hold it. Once all are taken, a failure is a #VALUE!. */
    static double errorFor(Exception failure) {
        if (!(failure instanceof RuinException)) {
            LOG.log(Level.WARNING, "A Ruinsheet function failed", failure);
        }
        String reason = Explanations.of(failure);
        for (int code = FIRST + Math.floorMod(reason.hashCode(), FOUR_DIGITS); code <= LAST; code++) {
            if (REASONS.computeIfAbsent(code, free -> reason).equals(reason)) {
                return Double.longBitsToDouble(QUIET_NAN | code);
            }
        }
        return Double.longBitsToDouble(QUIET_NAN | VALUE_ERROR);
    }

    static Optional<String> reason(int code) {
        return Optional.ofNullable(REASONS.get(code));
    }

    static Optional<String> reasonIn(double error) {
        return reason((int) Double.doubleToRawLongBits(error));
    }
}
