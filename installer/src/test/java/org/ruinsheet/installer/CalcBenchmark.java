package org.ruinsheet.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ruinsheet.installer.Archive.INSTALLATION;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruinsheet.addin.catalog.Version;

/**
 * Times a full recalculation of each template in Calc and in batch mode. No build runs it; docs/calc.md has the command.
 *
 * <p>Each timing is in a new process, since a second recalculation would only read the cache. It covers opening,
 * calculating and saving, and not the program's own start.
 */
class CalcBenchmark {
    private static final int ROUNDS = 3;

    @Test
    void compare(@TempDir Path folder) throws Exception {
        RunningCalc.assumeInstalled();
        Path profile = folder.resolve("profile");
        Archive.succeed("install", "--calc", "--calc-profile", profile);
        String chosen = System.getProperty("template");
        for (String name : chosen == null ? INSTALLATION.templates() : List.of(chosen.split(",", -1))) {
            double[] batch = new double[ROUNDS];
            double[] live = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                batch[round] = seconds(() -> Archive.succeed(
                                "run", INSTALLATION.template(name), "-o", folder.resolve("batch.xlsx"), "--live"))
                        - seconds(() -> Archive.succeed("eval", "=RUIN.VERSION()"));
                try (RunningCalc calc = new RunningCalc(profile);
                        CalcBook empty = calc.create()) {
                    assertThat(empty.type("A1", "=RUIN.VERSION()").value("A1")).isEqualTo(Version.current());
                    live[round] = seconds(() -> {
                        try (CalcBook book = calc.open(INSTALLATION.template(name))) {
                            book.calculateAll();
                            return book.saveAs(folder.resolve("calc.xlsx"));
                        }
                    });
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-20s batch %6.2f s   Calc %6.2f s   ratio %.2f%n",
                    name,
                    median(batch),
                    median(live),
                    median(live) / median(batch));
        }
    }

    private static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
