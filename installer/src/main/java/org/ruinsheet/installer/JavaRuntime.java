package org.ruinsheet.installer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Java for Windows.
 *
 * @param library its jvm.dll
 */
record JavaRuntime(Path home, Path library, int version, Processor processor) {
    static final int OLDEST = 17;

    private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"?(?:1\\.)?(\\d{1,4})");

    /** The Java at its home, or at its bin folder, java.exe or jvm.dll. */
    static Optional<JavaRuntime> at(Path path) {
        return Stream.iterate(path.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .limit(Files.exists(path) ? 5 : 0)
                .flatMap(home -> atHome(home).stream())
                .findFirst();
    }

    /** The Javas in the usual places, the likeliest first. */
    static List<JavaRuntime> on(Computer computer) {
        Stream<Path> vendors = Stream.concat(
                        computer.programFolders(),
                        computer.paths("LOCALAPPDATA").map(data -> data.resolve("Programs")))
                .flatMap(folder ->
                        Computer.children(folder, "Java|Eclipse.*|Microsoft|Amazon Corretto|Zulu|BellSoft|Semeru"))
                .flatMap(vendor -> Computer.children(vendor, ".*"));
        return Stream.of(Stream.of(computer.java()), computer.paths("JAVA_HOME", "PATH"), vendors)
                .flatMap(Function.identity())
                .flatMap(path -> at(path).stream())
                .distinct()
                .toList();
    }

    boolean suits(Processor excel) {
        return version >= OLDEST && processor == excel;
    }

    String description() {
        return processor + " Java " + version + " in " + home;
    }

    private static Optional<JavaRuntime> atHome(Path home) {
        Matcher version;
        try {
            version = RELEASE.matcher(Files.readString(home.resolve("release"), StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            return Optional.empty();
        }
        if (!version.find()) {
            return Optional.empty();
        }
        return Stream.of("bin/server", "bin/client", "jre/bin/server", "jre/bin/client")
                .map(folder -> home.resolve(folder).resolve("jvm.dll"))
                .flatMap(library -> Processor.of(library).stream()
                        .map(processor ->
                                new JavaRuntime(home, library, Integer.parseInt(version.group(1)), processor)))
                .findFirst();
    }
}
