package org.ruinsheet.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.addin.catalog.Version;

/** The built archive, unpacked once outside the checkout, into a folder with a space and an accent. */
public final class Archive {
    /** Deleted when the tests end. */
    public static final Path SCRATCH = scratch();

    public static final Installation INSTALLATION = unpack();

    /** What a command did; {@code output} holds both streams. */
    public record Result(int status, String output) {}

    private Archive() {}

    /** Runs the archive's launcher, which must succeed. */
    public static String succeed(Object... arguments) {
        Result result = run(arguments);
        assertThat(result.status).as(result.output).isZero();
        return result.output;
    }

    public static Result run(Object... arguments) {
        return runWith("", arguments);
    }

    /** Runs the launcher with options for Java. */
    static Result runWith(String javaOptions, Object... arguments) {
        String launcher = System.getProperty("os.name").startsWith("Windows") ? "ruinsheet.cmd" : "ruinsheet";
        List<String> command = Stream.concat(Stream.of(INSTALLATION.home().resolve(launcher)), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList();
        try {
            ProcessBuilder builder = isolated(command);
            builder.environment().put("JAVA_OPTS", javaOptions);
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Result(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** LibreOffice writes under HOME even when it has a private profile. */
    static ProcessBuilder isolated(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(SCRATCH.toFile()).redirectErrorStream(true);
        builder.environment().put("HOME", SCRATCH.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("XDG_CONFIG_HOME");
        return builder;
    }

    private static Path scratch() {
        try {
            Path folder = Files.createTempDirectory("ruinsheet-test").toRealPath();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Installation unpack() {
        String name = "ruinsheet-" + Version.current();
        Path folder = SCRATCH.resolve("Zoë's tools");
        try (ZipFile zip =
                ZipFile.builder().setPath(Path.of("target", name + ".zip")).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                    file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Installation(folder.resolve(name));
    }
}
