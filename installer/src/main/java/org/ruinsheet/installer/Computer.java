package org.ruinsheet.installer;

import com.sun.jna.platform.win32.Kernel32;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the installer needs to know of the machine, apart from its files.
 *
 * @param registry there on Windows alone
 * @param java the home of the Java that runs the installer
 * @param isRunning takes a program's file name
 * @param shortName gives a folder's 8.3 name, or else the folder
 */
record Computer(
        Optional<Registry> registry,
        Function<String, @Nullable String> environment,
        Path userHome,
        Path java,
        Predicate<String> isRunning,
        UnaryOperator<Path> shortName) {
    static Computer current() {
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        return new Computer(
                windows ? Optional.of(new WindowsRegistry()) : Optional.empty(),
                System::getenv,
                Path.of(System.getProperty("user.home")),
                Path.of(System.getProperty("java.home")),
                Computer::hasProcess,
                windows ? Computer::windowsShortName : UnaryOperator.identity());
    }

    /** The paths in those of the environment variables that are set. */
    Stream<Path> paths(String... variables) {
        return Arrays.stream(variables)
                .flatMap(variable -> Stream.ofNullable(environment.apply(variable)))
                .flatMap(list -> Pattern.compile(File.pathSeparator).splitAsStream(list))
                .flatMap(text -> path(text).stream());
    }

    Stream<Path> programFolders() {
        return paths("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)").distinct();
    }

    /** A path as settings hold it, perhaps in quotes. */
    static Optional<Path> path(@Nullable String text) {
        try {
            return Optional.ofNullable(text)
                    .map(given -> given.replace("\"", "").strip())
                    .filter(bare -> !bare.isEmpty())
                    .map(Path::of);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The folder's entries whose names match in any case, the last name first; none if it cannot be read. */
    static Stream<Path> children(Path folder, String regex) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(
                folder, entry -> String.valueOf(entry.getFileName()).matches("(?i)" + regex))) {
            entries.forEach(found::add);
        } catch (IOException | DirectoryIteratorException e) {
            return Stream.empty();
        }
        return found.stream().sorted(Comparator.reverseOrder());
    }

    /** Other users of a shared server have their own registry, so their programs do not count. */
    private static boolean hasProcess(String program) {
        Optional<String> user = ProcessHandle.current().info().user();
        return ProcessHandle.allProcesses()
                .map(ProcessHandle::info)
                .filter(process -> process.user().isEmpty() || process.user().equals(user))
                .flatMap(process -> process.command().flatMap(Computer::path).stream())
                .anyMatch(command -> String.valueOf(command.getFileName()).equalsIgnoreCase(program));
    }

    private static Path windowsShortName(Path folder) {
        char[] name = new char[Short.MAX_VALUE];
        int length = Kernel32.INSTANCE.GetShortPathName(folder.toString(), name, name.length);
        return length == 0 ? folder : Path.of(new String(name, 0, length));
    }
}
