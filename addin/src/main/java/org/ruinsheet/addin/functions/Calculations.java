package org.ruinsheet.addin.functions;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one gate through which every worksheet function calls the engine. */
final class Calculations {
    private Calculations() {}

    /** The result of {@code work}, which depends on nothing but the function and its arguments. */
    static Object[][] of(String function, Supplier<Object[][]> work, @Nullable Object... arguments) {
        return work.get();
    }
}
