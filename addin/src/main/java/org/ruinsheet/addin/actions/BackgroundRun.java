package org.ruinsheet.addin.actions;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/** The command line's {@code run}, in a child process, so that the spreadsheet stays usable and can end it. */
final class BackgroundRun {
    private static final Pattern PROGRESS = Pattern.compile("progress (\\d{1,9})/(\\d{1,9}) ?(.*)");
    private static final int MOST_MESSAGES = 12;

    /** How a run ended; a cancelled one has no result and no messages. */
    record Outcome(Optional<Path> result, String messages) {}

    private record Step(String text, int percent) {}

    private final Process process;
    private final RunFolder folder;
    private final Host host;
    private final Host.Progress progress;
    private final AtomicReference<@Nullable Step> unshown = new AtomicReference<>();
    private volatile boolean cancelled;

    private BackgroundRun(Process process, RunFolder folder, Host host, Host.Progress progress) {
        this.process = process;
        this.folder = folder;
        this.host = host;
        this.progress = progress;
    }

    /** Starts the run; {@code whenDone} is called on the host's thread. */
    static BackgroundRun start(
            Path program, RunFolder folder, boolean scenarios, Host host, Consumer<Outcome> whenDone) {
        Host.Progress progress = host.startProgress();
        BackgroundRun run;
        try {
            run = new BackgroundRun(command(program, folder, scenarios).start(), folder, host, progress);
        } catch (IOException e) {
            progress.end();
            throw new RuinException("Cannot start Java for the run: " + e.getMessage(), e);
        }
        run.report(new Step("calculating the workbook", 0));
        Thread watcher = new Thread(() -> run.watch(whenDone), "Ruinsheet run");
        watcher.setDaemon(true);
        watcher.start();
        return run;
    }

    void cancel() {
        cancelled = true;
        process.destroyForcibly();
    }

    /** The host's own Java, with no shell between. */
    private static ProcessBuilder command(Path program, RunFolder folder, boolean scenarios) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // Java 17 reads the first property, and later versions the second.
        command.addAll(List.of("-Dsun.stderr.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
        command.addAll(List.of("-jar", program.toString(), "run", folder.inputName(), "-o", folder.outputName()));
        command.addAll(scenarios ? List.of("--scenarios", folder.inputName()) : List.of("--keep-errors"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.path().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("RUINSHEET_PROGRESS", "lines");
        return builder;
    }

    private void watch(Consumer<Outcome> whenDone) {
        Outcome outcome = await();
        folder.delete();
        host.later(() -> {
            unshown.set(null);
            try {
                progress.end();
            } finally {
                whenDone.accept(outcome);
            }
        });
    }

    private Outcome await() {
        try {
            List<String> messages = readMessages();
            int status = process.onExit().join().exitValue();
            if (cancelled) {
                return new Outcome(Optional.empty(), "");
            }
            if (!folder.hasResult()) {
                return new Outcome(
                        Optional.empty(),
                        messages.isEmpty() ? "The run stopped with status " + status + "." : summary(messages));
            }
            return new Outcome(Optional.of(folder.keepResult()), summary(messages));
        } catch (IOException | RuntimeException e) {
            process.destroyForcibly().onExit().join();
            return new Outcome(Optional.empty(), cancelled ? "" : "The run's result could not be kept: " + e);
        }
    }

    private List<String> readMessages() throws IOException {
        List<String> messages = new ArrayList<>();
        try (BufferedReader errors = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = errors.readLine(); line != null; line = errors.readLine()) {
                Matcher step = PROGRESS.matcher(line);
                if (step.matches()) {
                    long done = Long.parseLong(step.group(1));
                    long total = Math.max(1, Long.parseLong(step.group(2)));
                    report(new Step(done + " of " + total + " " + step.group(3), (int) (100 * done / total)));
                } else if (isForUsers(line)) {
                    messages.add(line.replaceFirst("^ruinsheet: ", "")
                            .replace(folder.inputName(), folder.workbook().name()));
                }
            }
        }
        return messages;
    }

    /** Leaves out the name of the temporary result, and the JVM's note of options in the environment. */
    private boolean isForUsers(String line) {
        return !line.isBlank()
                && !line.startsWith("Wrote " + folder.outputName())
                && !line.matches("(NOTE: )?Picked up \\w+:.*");
    }

    /** Queues one task at most, so that steps do not pile up while the user edits a cell. */
    private void report(Step step) {
        if (unshown.getAndSet(step) == null) {
            host.later(() -> {
                Step latest = unshown.getAndSet(null);
                if (latest != null) {
                    progress.show("Ruinsheet " + folder.product() + ": " + latest.text.strip(), latest.percent);
                }
            });
        }
    }

    private static String summary(List<String> messages) {
        String first = messages.stream().limit(MOST_MESSAGES).collect(Collectors.joining("\n"));
        int more = messages.size() - MOST_MESSAGES;
        return more > 0 ? first + "\n... and " + more + " more." : first;
    }
}
