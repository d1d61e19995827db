package org.ruinsheet.workbooks.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.ruinsheet.addin.catalog.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code ruinsheet} command. */
@Command(
        name = "ruinsheet",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.VersionText.class,
        description = "Ruin probabilities for an insurer and its reinsurers, in a spreadsheet.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ruinsheet examples out",
            "  ruinsheet new stop-loss mine.xlsx",
            "  ruinsheet run mine.xlsx -o report.xlsx --set retention=1",
            "",
            "Exit status: 0, 1 if a calculation or a file failed, 2 for a wrong call."
        })
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_CALL = 2;

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = writer(FileDescriptor.out, "stdout");
        PrintWriter err = writer(FileDescriptor.err, "stderr");
        AtomicBoolean ended = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!ended.get()) {
                err.println("ruinsheet: Stopped before the end. No workbook is left half written.");
            }
        }));
        int status;
        try {
            status = run(System.in, out, err, arguments);
        } finally {
            ended.set(true);
        }
        System.exit(status);
    }

    private static PrintWriter writer(FileDescriptor stream, String name) {
        // A Windows console has a code page of its own; files and pipes get UTF-8.
        String console = System.getProperty("sun." + name + ".encoding", "UTF-8");
        Charset charset = Charset.isSupported(console) ? Charset.forName(console) : StandardCharsets.UTF_8;
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
    }

    /** Runs one command in this process, and returns its exit status. */
    public static int run(InputStream in, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("examples", ExamplesCommand::new);
        commands.put("new", NewCommand::new);
        commands.put("run", RunCommand::new);
        commands.put("eval", () -> new EvalCommand(in));
        // Reading a command's annotations takes time, so only the one that was asked for is set up.
        Supplier<Object> asked = arguments.length == 0 ? null : commands.get(arguments[0]);
        if (asked != null) {
            line.addSubcommand(asked.get());
        } else {
            commands.values().forEach(command -> line.addSubcommand(command.get()));
            ServiceLoader.load(ExtraCommand.class).forEach(line::addSubcommand);
        }
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, given) -> wrongCall(wrong, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(Failures.reason(failure), err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return WRONG_CALL;
            }
            return line.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return failed(Failures.reason(e), err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wrongCall(ParameterException wrong, PrintWriter err) {
        err.println("ruinsheet: " + wrong.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_CALL;
    }

    private static int failed(String reason, PrintWriter err) {
        err.println("ruinsheet: " + reason);
        return FAILED;
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Ruinsheet " + Version.current()};
        }
    }
}
