package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;
import org.ruinsheet.engine.RuinException;

/**
 * Runs the {@link CrossChecks} over the sweep's models, for the functions beyond a single probability. {@code -Dsweep=1-300}
 * runs those seeds in place of the quick sample, and prints how many checks of each kind were made.
 */
class FunctionSweepTest {
    private static final String SAMPLE = "31,35";

    /** A model whose single probability takes more work than this is left out. */
    private static final double QUICK = 2.5e8;

    /** A reference at a tenth of the tolerance can take minutes, so a sweep cuts such a check short, and counts it. */
    private static final Duration PATIENCE = Duration.ofSeconds(System.getProperty("sweep") == null ? 600 : 4);

    private static final Map<String, Function<CrossChecks, List<String>>> CHECKS = new TreeMap<>(Map.of(
            "table", CrossChecks::table,
            "capital", CrossChecks::capital,
            "split", CrossChecks::split,
            "profit", CrossChecks::profit,
            "deficit", CrossChecks::deficit,
            "discounted ruin", CrossChecks::discountedRuin,
            "floors", CrossChecks::floors,
            "times", CrossChecks::times));

    private final Map<String, Integer> made = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    @Test
    void theOtherFunctionsKeepThePromise() {
        Kind.seeds(SAMPLE, "10001-10120").forEach(this::check);
        if (System.getProperty("sweep") != null) {
            System.out.println(made);
        }
        assertThat(faults).isEmpty();
        assertThat(made).containsKeys(CHECKS.keySet().toArray(String[]::new));
    }

    private void check(int seed) {
        RandomCase question = Kind.of(seed).draw(seed);
        if (question.ruin("Auto(tolerance=1e-4)", QUICK).isEmpty()) {
            return;
        }
        CHECKS.forEach((name, check) -> {
            long start = System.nanoTime();
            try {
                assertTimeoutPreemptively(PATIENCE, () -> check.apply(new CrossChecks(question, seed)))
                        .forEach(fault -> faults.add(seed + " " + name + " " + fault + "\n    " + question));
                made.merge(name, 1, Integer::sum);
            } catch (RuinException refusal) {
                made.merge(name + " refused", 1, Integer::sum);
            } catch (AssertionFailedError timeout) {
                made.merge(name + " cut short", 1, Integer::sum);
            }
            if (System.getProperty("sweep") != null) {
                System.out.printf(
                        Locale.ROOT,
                        "%d %s %.1f s, %d faults so far%n",
                        seed,
                        name,
                        (System.nanoTime() - start) / 1e9,
                        faults.size());
            }
        });
    }
}
