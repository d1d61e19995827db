package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.question.Bounds;

/**
 * Holds Auto against a much finer lattice and against simulation, over seeded random models of every kind.
 * {@code -Dsweep=1-1000} runs those seeds in place of the quick sample.
 */
class SweepTest {
    /** A finer reference that needs more processor time than this is done without; simulation still checks the model. */
    private static final long REFERENCE_NANOS = 1_500_000_000L;

    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> misses = new ArrayList<>();

    @Test
    void autoKeepsItsPromise() throws Exception {
        String[] seeds = System.getProperty("sweep", "1-12").split("-");
        for (int seed = Integer.parseInt(seeds[0]); seed <= Integer.parseInt(seeds[1]); seed++) {
            check(seed, RandomCase.ofAnyKind(seed));
        }
        System.out.println(counts);
        assertThat(misses).isEmpty();
        assertThat(counts.get("answered")).isGreaterThanOrEqualTo(counts.get("models") * 9 / 10);
        assertThat(counts.getOrDefault("outside the bounds", 0))
                .isLessThanOrEqualTo(counts.get("held against a finer lattice") / 100);
    }

    private void check(int seed, RandomCase question) throws Exception {
        count("models");
        Bounds auto;
        try {
            auto = question.bounds("Auto");
        } catch (RuinException refusal) {
            report("refused", seed, refusal.reason(), question);
            return;
        }
        count("answered");
        count(
                auto.basis().contains("exact")
                        ? "exact"
                        : auto.basis().contains("Simulation") ? "simulated" : "extrapolated");
        double p = auto.value();
        double promise = p >= 1e-6 ? Math.min(1e-4, 0.01 * p) : 1e-6;
        Optional<Bounds> finer = auto.basis().contains("extrapolated") ? finer(question) : Optional.empty();
        finer.ifPresent(truth -> {
            count("held against a finer lattice");
            if (Math.abs(truth.value() - p) > promise) {
                misses.add(report("missed", seed, auto + " against " + truth, question));
            } else if (truth.upper() < auto.lower() || truth.lower() > auto.upper()) {
                report("outside the bounds", seed, auto + " against " + truth, question);
            }
        });
        int paths = (int) (5e6 / question.draws());
        if (paths >= 200) {
            count("held against simulation");
            double simulated = question.bounds("Simulation(paths=" + paths + ", seed=" + (seed + 1) + ")")
                    .value();
            if (Math.abs(simulated - p) > 4.5 * Math.sqrt(p * (1 - p) / paths) + promise + 3.0 / paths) {
                misses.add(report("missed", seed, auto + " against a simulated " + simulated, question));
            }
        }
    }

    private static Optional<Bounds> finer(RandomCase question) throws InterruptedException {
        FutureTask<Bounds> task = new FutureTask<>(() -> question.bounds("Auto(tolerance=1e-5)"));
        Thread thread = new Thread(task);
        thread.start();
        while (thread.isAlive()) {
            thread.join(20);
            if (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) > REFERENCE_NANOS) {
                thread.interrupt();
            }
        }
        try {
            return Optional.of(task.get());
        } catch (ExecutionException e) {
            assertThat(e.getCause()).isInstanceOf(RuinException.class);
            return Optional.empty();
        }
    }

    private void count(String kind) {
        counts.merge(kind, 1, Integer::sum);
    }

    private String report(String kind, int seed, String detail, RandomCase question) {
        count(kind);
        String line = "Seed " + seed + " " + kind + ": " + detail + "\n    " + question;
        System.out.println(line);
        return line;
    }
}
