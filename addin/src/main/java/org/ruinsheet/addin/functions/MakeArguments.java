package org.ruinsheet.addin.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/** Reads the keys and values of {@code RUIN.MAKE}. */
final class MakeArguments {
    private MakeArguments() {}

    /** From alternating keys and values, or from one block with a key at the start of each row. Blank values are left out. */
    static List<Map.Entry<String, Object>> entries(@Nullable Object... arguments) {
        List<Map.Entry<String, Object>> entries = new ArrayList<>();
        for (int i = 0; i < arguments.length; i += 2) {
            if (arguments[i] instanceof Object[][] block
                    && block.length > 0
                    && block[0].length > 1
                    && Inputs.isBlank(arguments[i + 1])) {
                for (Object[] row : block) {
                    add(entries, row[0], new Object[][] {Arrays.copyOfRange(row, 1, row.length)});
                }
            } else {
                add(entries, arguments[i], arguments[i + 1]);
            }
        }
        return entries;
    }

    private static void add(List<Map.Entry<String, Object>> entries, @Nullable Object key, @Nullable Object value) {
        if (Inputs.isBlank(key)) {
            if (!Inputs.isBlank(value)) {
                throw new RuinException(
                        "A value has no key before it; give key, value pairs or one block with two columns.");
            }
            return;
        }
        if (!(Inputs.cell("A key", key) instanceof String name)) {
            throw new RuinException("A key must be text, but is " + Inputs.text("A key", key)
                    + "; give key, value pairs or one block with two columns.");
        }
        if (!Inputs.isBlank(value)) {
            entries.add(Map.entry(name, value(name, value)));
        }
    }

    private static Object value(String key, @Nullable Object value) {
        List<List<@Nullable Object>> rows = Inputs.rows(key, value);
        if (rows.size() > 1 && rows.get(0).size() > 1) {
            return rows.stream().map(row -> list(key, row)).toList();
        }
        List<Object> list = list(key, Inputs.line(key, value));
        return list.size() == 1 ? list.get(0) : list;
    }

    private static List<Object> list(String key, List<@Nullable Object> cells) {
        List<Object> list = new ArrayList<>();
        for (Object cell : cells) {
            list.add(cell instanceof String text && !text.isBlank() ? text : (Object) Inputs.number(key, cell));
        }
        return list;
    }
}
