package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever stops a real process, the earlier output stays whole and nothing is left, beside it or among temporary files. */
@DisabledOnOs(OS.WINDOWS)
class StoppedRunTest extends WorkbookCase {
    @BeforeEach
    void writeEarlierOutput() throws IOException {
        Files.writeString(out(), "earlier");
    }

    @AfterEach
    void nothingHasChanged() {
        assertThat(out()).hasContent("earlier");
        assertThat(folder.toFile().list()).containsOnly("my book.xlsx", "out.xlsx");
    }

    private ProcessBuilder command(UserBook book) throws IOException {
        return Child.of(
                List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder),
                Main.class,
                "run",
                book.save(in()),
                "-o",
                out());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKill(boolean forced) throws IOException {
        ProcessBuilder command = command(
                new UserBook()
                        .formula(
                                "A1",
                                "_xll.RUIN.PROB(\"Periodic(loss=Exponential(mean=1), premium=2)\",9,10,\"any\",\"Simulation(paths=1e8)\")"));
        command.environment().put("RUINSHEET_PROGRESS", "lines");
        Process process = command.start();
        try {
            BufferedReader said = process.errorReader(StandardCharsets.UTF_8);
            assertThat(said.lines().anyMatch(line -> line.startsWith("progress 0/1")))
                    .isTrue();
            // Through the handle, which leaves the streams open.
            assertThat(
                            forced
                                    ? process.toHandle().destroyForcibly()
                                    : process.toHandle().destroy())
                    .isTrue();

            assertThat(said.lines()).hasSize(forced ? 0 : 1).allMatch(line -> line.contains("Stopped before the end"));
            assertThat(process.onExit().join().exitValue()).isEqualTo(forced ? 137 : 143);
        } finally {
            process.destroyForcibly();
        }
    }

    /** A limit on the size of files makes a write fail half way, as a full disk does, and needs no rights. */
    @Test
    void aDiskThatFillsUp() throws IOException {
        ProcessBuilder command = command(doubling());
        command.command().addAll(0, List.of("sh", "-c", "ulimit -f 2 && exec \"$@\"", "sh"));

        Child.finish(command.start()).failed(1, "out.xlsx cannot be written");
    }

    @Test
    void anOutputThatAnotherProgramHasLocked() throws IOException {
        try (FileChannel open = FileChannel.open(out(), StandardOpenOption.WRITE)) {
            assertThat(open.lock().isValid()).isTrue();

            Child.finish(command(doubling()).start())
                    .failed(1, "out.xlsx cannot be written", "open in another program");
        }
    }
}
