package org.ruinsheet.engine.internal.numerics;

import java.util.concurrent.atomic.AtomicBoolean;

/** A short look at a calculation, for what it expects to take. It is broken off before it has taken long itself. */
public final class Glance {
    /** The effort that a glance may take. */
    private static final double EFFORT = 4e8;

    private Glance() {}

    /** No solver catches it. */
    private static final class Seen extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Seen() {
            super(null, null, false, false);
        }
    }

    /** What a glance has shown. */
    public enum Outcome {
        FINISHED,
        BROKEN_OFF,
        TOO_DEAR
    }

    /** Whether a calculation neither took nor expected more than {@code most} during a glance. */
    public static boolean fits(double most, Runnable calculation) {
        return at(most, calculation) != Outcome.TOO_DEAR;
    }

    /** Starts a calculation that may take or expect {@code most}. Its refusals during the glance are passed on. */
    public static Outcome at(double most, Runnable calculation) {
        AtomicBoolean tooDear = new AtomicBoolean();
        Runnable stop = () -> {
            throw new Seen();
        };
        Runnable tooMuch = () -> {
            tooDear.set(true);
            stop.run();
        };
        try {
            return Scope.watched(
                    most,
                    tooMuch,
                    () -> Scope.limited(EFFORT, stop, () -> {
                        calculation.run();
                        return Outcome.FINISHED;
                    }));
        } catch (Seen enough) {
            return tooDear.get() ? Outcome.TOO_DEAR : Outcome.BROKEN_OFF;
        }
    }
}
