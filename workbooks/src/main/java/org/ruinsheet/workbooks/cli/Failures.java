package org.ruinsheet.workbooks.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.ruinsheet.engine.RuinException;

/** Words for whatever stopped a command. */
final class Failures {
    private Failures() {}

    static String reason(Throwable failure) {
        if (failure instanceof RuinException refusal) {
            return refusal.reason();
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Allow it more, for example with JAVA_OPTS=-Xmx4g.";
        }
        if (failure instanceof StackOverflowError) {
            return "The formulas are nested or chained too deeply.";
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "A file could not be read or written: " + failure.getMessage();
        }
        return "Unexpected failure: " + failure;
    }
}
