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

    /**
     * Starts a calculation. Its refusals during the glance are passed on.
     *
     * @return whether it neither took nor expected more than {@code most}
     */
    public static boolean fits(double most, Runnable calculation) {
        AtomicBoolean fits = new AtomicBoolean(true);
        Runnable stop = () -> {
            throw new Seen();
        };
        Runnable tooMuch = () -> {
            fits.set(false);
            stop.run();
        };
        try {
            Scope.watched(
                    most,
                    tooMuch,
                    () -> Scope.limited(EFFORT, stop, () -> {
                        calculation.run();
                        return fits;
                    }));
        } catch (Seen enough) {
            return fits.get();
        }
        return true;
    }
}
