package org.ruinsheet.engine.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ruinsheet.engine.RuinException;

/**
 * A row of the table of names.
 *
 * @param type the record that the name builds, whose simple name is the name
 * @param forms the sets of keys that it takes, each like {@code "retention, [limit]"} with optional keys in brackets
 */
public record Name(String kind, Class<?> type, List<String> forms, String meaning, Function<Keys, Object> builder) {
    static Name of(String kind, Class<?> type, String forms, String meaning, Function<Keys, Object> builder) {
        return new Name(kind, type, List.of(forms.split(" \\| ", -1)), meaning, builder);
    }

    public String name() {
        return type.getSimpleName();
    }

    /** Every form, as in {@code Exponential(mean) or Exponential(rate)}. */
    public String usage() {
        return forms.stream().map(form -> name() + "(" + form + ")").collect(Collectors.joining(" or "));
    }

    /** The call's values under their canonical keys, which must make up one of the forms. */
    Map<String, Term> bind(Term.Call call) {
        Map<String, Term> values = new LinkedHashMap<>();
        for (Map.Entry<String, Term> entry : call.entries()) {
            String key = canonical(entry.getKey());
            if (values.put(key, entry.getValue()) != null) {
                throw new RuinException(name() + " has the key " + key + " twice.");
            }
        }
        List<String> missing = null;
        for (String form : forms) {
            if (keys(form, true).containsAll(values.keySet())) {
                List<String> lacking = keys(form, false);
                lacking.removeAll(values.keySet());
                missing = missing == null || lacking.size() < missing.size() ? lacking : missing;
            }
        }
        if (missing == null) {
            throw new RuinException(
                    "The keys " + String.join(", ", values.keySet()) + " do not go together; use " + usage() + ".");
        }
        if (!missing.isEmpty()) {
            throw new RuinException(
                    name() + " is missing the key " + String.join(" and ", missing) + "; use " + usage() + ".");
        }
        return values;
    }

    /** Whether a form lets the key be left out. */
    boolean isOptional(String key) {
        return forms.stream().anyMatch(form -> form.contains("[" + key + "]"));
    }

    private String canonical(String typed) {
        Set<String> valid = new LinkedHashSet<>();
        for (String form : forms) {
            valid.addAll(keys(form, true));
        }
        for (String key : valid) {
            if (key.equalsIgnoreCase(typed)) {
                return key;
            }
        }
        String hint = valid.isEmpty() ? "" : "; did you mean " + Spelling.nearest(typed, valid) + "?";
        throw new RuinException(name() + " has no key '" + Spelling.excerpt(typed) + "'" + (hint.isEmpty() ? "." : hint)
                + " Use " + usage() + ".");
    }

    private static List<String> keys(String form, boolean withOptional) {
        List<String> keys = new ArrayList<>();
        for (String entry : form.split(",", -1)) {
            String key = entry.strip();
            if (key.startsWith("[") && withOptional) {
                keys.add(key.substring(1, key.length() - 1));
            } else if (!key.startsWith("[") && !key.isEmpty()) {
                keys.add(key);
            }
        }
        return keys;
    }
}
