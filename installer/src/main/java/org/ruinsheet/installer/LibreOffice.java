package org.ruinsheet.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An installed LibreOffice.
 *
 * @param unopkg its extension manager
 */
record LibreOffice(Path unopkg) {
    private static final String REGISTRY_KEY = "SOFTWARE\\LibreOffice\\UNO\\InstallPath";

    /** The LibreOffice at its folder, its program folder or soffice itself. */
    static Optional<LibreOffice> at(Path path) {
        Path real;
        try {
            real = path.toRealPath();
        } catch (IOException e) {
            return Optional.empty();
        }
        Path folder = Files.isDirectory(real) ? real : real.resolve("..").normalize();
        return Stream.of("", "program", "Contents/MacOS")
                .flatMap(inner -> Stream.of("unopkg.com", "unopkg")
                        .map(name -> folder.resolve(inner).resolve(name)))
                .filter(Files::isRegularFile)
                .findFirst()
                // A folder such as /usr/bin holds only a link.
                .flatMap(unopkg -> Files.isSymbolicLink(unopkg) ? at(unopkg) : Optional.of(new LibreOffice(unopkg)));
    }

    static Optional<LibreOffice> on(Computer computer) {
        return Stream.of(
                        computer.paths("PATH").map(folder -> folder.resolve("soffice")),
                        computer.registry().stream()
                                .flatMap(registry ->
                                        Computer.path(registry.values(Registry.Hive.LOCAL_MACHINE, REGISTRY_KEY)
                                                        .get(""))
                                                .stream()),
                        Stream.concat(computer.programFolders(), Stream.of(Path.of("/Applications"), Path.of("/opt")))
                                .flatMap(folder -> Computer.children(folder, "LibreOffice.*")))
                .flatMap(Function.identity())
                .flatMap(path -> at(path).stream())
                .findFirst();
    }

    boolean hasCalc() {
        return has("share/registry/calc.xcd", "Resources/registry/calc.xcd");
    }

    boolean hasJavaSupport() {
        return has("program/classes/java_uno.jar", "Resources/java/java_uno.jar");
    }

    /** Where it keeps a user's settings unless told otherwise. */
    static Stream<Path> usualProfiles(Computer computer) {
        Path user = computer.userHome();
        return Stream.concat(
                        computer.paths("APPDATA", "XDG_CONFIG_HOME"),
                        Stream.of(user.resolve(".config"), user.resolve("Library/Application Support")))
                .flatMap(folder -> Computer.children(folder, "libreoffice"))
                .map(folder -> folder.resolve("4"));
    }

    private boolean has(String... places) {
        return Arrays.stream(places)
                .anyMatch(place -> Files.exists(unopkg.resolveSibling("..").resolve(place)));
    }
}
