package org.ruinsheet.addin.catalog;

import com.exceljava.jinx.ExcelFunction;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Every {@code RUIN.*} function: the annotated methods of the classes that {@code jinx-classes.txt} lists. */
public final class FunctionCatalog {
    private static final Map<String, WorksheetFunction> BY_NAME = scan();

    private FunctionCatalog() {}

    /** All functions, by name. */
    public static List<WorksheetFunction> all() {
        return List.copyOf(BY_NAME.values());
    }

    /** The function called, for example, {@code RUIN.PROB}, in any case. */
    public static Optional<WorksheetFunction> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    private static Map<String, WorksheetFunction> scan() {
        Map<String, WorksheetFunction> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : Resources.lines("jinx-classes.txt")) {
            // The other classes serve Excel alone, and loading them would slow every start.
            if (name.contains(".functions.")) {
                for (Method method : load(name).getMethods()) {
                    ExcelFunction function = method.getAnnotation(ExcelFunction.class);
                    if (function != null) {
                        found.put(function.value(), new WorksheetFunction(method));
                    }
                }
            }
        }
        return found;
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, FunctionCatalog.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("jinx-classes.txt lists a missing class: " + name, e);
        }
    }
}
