package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Grade;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/**
 * Holds Auto against the last release, closed forms, a finer tolerance, the bracket of a lattice and simulation, over seeded random models
 * of every kind. {@code -Dsweep=1-1000} or {@code -Dsweep=7,20-30} runs those seeds in place of the quick sample and
 * prints a line for each; {@code -Dkinds=SHOCK,KNOWN} keeps only those kinds.
 */
class SweepTest {
    private static final String SAMPLE = "16-26";

    private enum Count {
        MODELS,
        REFUSED,
        ANSWERED,
        ANSWERED_IN_RELEASE,
        REFUSED_SINCE_RELEASE,
        SIMULATED_BY_AUTO,
        OF_THE_SIMULATED_GRADE,
        ON_A_LATTICE_IN_RELEASE_AND_NOW_COARSER,
        BELOW_ONE_IN_A_THOUSAND,
        AGAINST_KNOWN_VALUE,
        AGAINST_FINER_TOLERANCE,
        AGAINST_BRACKET,
        AGAINST_BRACKET_WITHIN_TEN_TOLERANCES,
        AGAINST_SIMULATION,
        AGAINST_NOTHING,
        MISSED,
        BOUNDS_TESTED,
        BOUNDS_HELD,
        OVER_TWO_SECONDS
    }

    private final Map<Count, int[]> counts = new EnumMap<>(Count.class);
    private final List<String> misses = new ArrayList<>();
    private final boolean verbose = System.getProperty("sweep") != null;

    @Test
    void autoKeepsItsPromise() {
        Kind.seeds(SAMPLE, "1-1100,10001-11100").forEach(this::check);
        if (verbose) {
            printCounts();
        }
        assertThat(misses).isEmpty();
        assertThat(total(Count.ANSWERED))
                .isGreaterThanOrEqualTo(total(Count.ANSWERED_IN_RELEASE))
                .isPositive();
        assertThat(total(Count.AGAINST_NOTHING)).isLessThanOrEqualTo(total(Count.ANSWERED) / 20);
        assertThat(total(Count.BOUNDS_TESTED) - total(Count.BOUNDS_HELD))
                .isLessThanOrEqualTo(total(Count.BOUNDS_TESTED) / 100);
    }

    private void check(int seed) {
        RandomCase question = Kind.of(seed).draw(seed);
        count(Count.MODELS, seed, true);
        long start = System.nanoTime();
        Estimate auto = question.ruin(
                        "Auto", Methods.limit(Method.AUTO, List.of(ModelText.horizon(question.horizon()))))
                .orElse(null);
        double seconds = (System.nanoTime() - start) / 1e9;
        String verdict = "refused";
        count(
                Count.REFUSED_SINCE_RELEASE,
                seed,
                count(Count.ANSWERED_IN_RELEASE, seed, Released.answer(seed).isPresent()) && auto == null);
        count(auto == null ? Count.REFUSED : Count.ANSWERED, seed, true);
        boolean slow = count(Count.OVER_TWO_SECONDS, seed, seconds > 2);
        if (auto != null) {
            verdict = judge(seed, question, auto) + ": " + auto;
        }
        String line = String.format(Locale.ROOT, "%d %s %.2f s %s", seed, Kind.of(seed), seconds, verdict)
                + (slow || !verdict.startsWith("kept") ? "\n    " + question : "");
        if (verdict.startsWith("missed")) {
            misses.add(line);
        }
        if (verbose) {
            System.out.println(line);
        }
    }

    private String judge(int seed, RandomCase question, Estimate auto) {
        double p = auto.value();
        boolean coarse = count(Count.OF_THE_SIMULATED_GRADE, seed, auto.grade() == Grade.SIMULATED);
        double promise = coarse ? p < 1e-3 ? 1e-3 : Math.min(1e-3, 0.03 * p) : CrossChecks.promise(p);
        Optional<Bounds> released = Released.answer(seed);
        count(
                Count.ON_A_LATTICE_IN_RELEASE_AND_NOW_COARSER,
                seed,
                coarse && released.filter(old -> old.basis().equals("lattice")).isPresent());
        count(Count.SIMULATED_BY_AUTO, seed, auto.basis().contains("Simulation"));
        count(Count.BELOW_ONE_IN_A_THOUSAND, seed, p >= 1e-6 && p < 1e-3);
        Optional<Bounds> bracket = References.bracket(question);
        count(Count.AGAINST_BRACKET, seed, bracket.isPresent());
        boolean narrow =
                bracket.filter(b -> b.upper() - b.lower() < 10 * promise).isPresent();
        count(Count.AGAINST_BRACKET_WITHIN_TEN_TOLERANCES, seed, narrow);
        Optional<Bounds> simulated = References.simulated(question, p, seed);
        count(Count.AGAINST_SIMULATION, seed, simulated.isPresent());
        Optional<Bounds> close = question.known();
        if (!count(Count.AGAINST_KNOWN_VALUE, seed, close.isPresent())
                && auto.upper() - auto.lower() > 1e-9
                && !coarse) {
            close = References.finer(question, bracket.isEmpty() && simulated.isEmpty());
            count(Count.AGAINST_FINER_TOLERANCE, seed, close.isPresent());
        }
        count(Count.AGAINST_NOTHING, seed, close.isEmpty() && bracket.isEmpty() && simulated.isEmpty());

        // A close reference is taken at its value. A bracket or a simulation only says where the truth cannot be.
        Optional<Bounds> missed = close.filter(truth -> Math.abs(truth.value() - p) > promise)
                .or(() -> bracket.filter(range -> apart(range, p - promise, p + promise)))
                .or(() -> simulated.filter(range -> apart(range, p - promise, p + promise)))
                .or(() -> released.filter(range -> apart(range, p - promise, p + promise)));
        Optional<Bounds> outside = close.filter(truth -> apart(truth, auto.lower(), auto.upper()))
                .or(() -> bracket.filter(range -> narrow && apart(range, auto.lower(), auto.upper())));
        if (count(Count.BOUNDS_TESTED, seed, close.isPresent() || narrow)) {
            count(Count.BOUNDS_HELD, seed, outside.isEmpty());
        }
        count(Count.MISSED, seed, missed.isPresent());
        return missed.map(reference -> "missed " + reference)
                .or(() -> outside.map(reference -> "outside " + reference))
                .orElse("kept");
    }

    /** Whether two intervals have nothing in common, beyond rounding noise. */
    private static boolean apart(Bounds range, double lower, double upper) {
        return range.upper() < lower - 1e-10 || range.lower() > upper + 1e-10;
    }

    private boolean count(Count what, int seed, boolean applies) {
        byKind(what)[Kind.of(seed).ordinal()] += applies ? 1 : 0;
        return applies;
    }

    private int[] byKind(Count what) {
        return counts.computeIfAbsent(what, unused -> new int[Kind.values().length]);
    }

    private int total(Count what) {
        return Arrays.stream(byKind(what)).sum();
    }

    private void printCounts() {
        printRow("", Stream.concat(Arrays.stream(Kind.values()), Stream.of("ALL")));
        for (Count what : Count.values()) {
            printRow(what, Stream.concat(Arrays.stream(byKind(what)).boxed(), Stream.of(total(what))));
        }
    }

    private static void printRow(Object name, Stream<?> cells) {
        System.out.println(String.format("%-38s", name)
                + cells.map(cell -> String.format("%11s", cell)).collect(Collectors.joining()));
    }
}
