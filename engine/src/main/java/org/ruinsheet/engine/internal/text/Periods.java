package org.ruinsheet.engine.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.model.ByPeriod;

/** Expands {@code ByPeriod}, which may stand for any value at any depth inside a periodic model. */
public final class Periods {
    private Periods() {}

    /** The term as it reads in each period, up to the last in which it changes. */
    public static List<Term> expanded(Term term) {
        int periods = length(term);
        if (periods == 0) {
            return List.of(term);
        }
        return IntStream.range(0, periods).mapToObj(period -> in(term, period)).toList();
    }

    static <T> ByPeriod<T> read(String key, Term term, BiFunction<String, Term, T> read) {
        List<T> values = new ArrayList<>();
        for (Term each : expanded(term)) {
            values.add(read.apply(key, each));
        }
        return new ByPeriod<>(values);
    }

    /** The most entries of any ByPeriod in a term; 0 if it has none. */
    private static int length(Term term) {
        int length = entries(term).size();
        for (Term child : term.children()) {
            length = Math.max(length, length(child));
        }
        return length;
    }

    private static Term in(Term term, int period) {
        List<Term> entries = entries(term);
        return entries.isEmpty()
                ? term.mapped(child -> in(child, period))
                : in(entries.get(Math.min(period, entries.size() - 1)), period);
    }

    /** The entries of a ByPeriod, and none for any other term. */
    private static List<Term> entries(Term term) {
        if (term instanceof Term.Call call && call.name().equalsIgnoreCase("ByPeriod")) {
            Keys keys = new Keys(Names.require(call.name(), Object.class).bind(call));
            return Checks.nonEmpty("ByPeriod: of", keys.list("of", (key, entry) -> entry));
        }
        return List.of();
    }
}
