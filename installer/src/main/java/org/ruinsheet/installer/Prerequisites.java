package org.ruinsheet.installer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;

/** Finds the Jinx and the Java that suit an Excel, or says what to get. */
record Prerequisites(Computer computer, Processor excel) {
    private static final String XLL = "jinx.*\\.xll";
    private static final String GET_JINX = "Get Jinx from exceljava.com, unpack it beside the Ruinsheet folder, and run"
            + " install again; or name its .xll with --jinx.";

    static boolean isJinx(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i)" + XLL);
    }

    /** The given Jinx; else the one in use; else one near Ruinsheet or in the usual folders. */
    Path jinx(Optional<Path> given, List<Path> inUse, Path installation) {
        List<Path> found = given.map(path -> Files.isDirectory(path) ? xllsNear(path) : Stream.of(path))
                .orElseGet(() ->
                        inUse.isEmpty() ? usualFolders(installation).flatMap(Prerequisites::xllsNear) : inUse.stream())
                .filter(file -> Processor.of(file).isPresent())
                .map(file -> file.toAbsolutePath().normalize())
                .toList();
        if (found.isEmpty()) {
            throw new RuinException(
                    given.map(path -> "There is no Jinx .xll at " + path + ". ").orElse("Jinx was not found. ")
                            + GET_JINX);
        }
        return found.stream()
                .filter(file -> Processor.of(file).orElseThrow() == excel)
                .findFirst()
                .orElseThrow(() -> new RuinException("Excel is " + excel + ", but " + found.get(0) + " is "
                        + Processor.of(found.get(0)).orElseThrow() + ". Get the " + excel
                        + " Jinx from exceljava.com, and name it with --jinx."));
    }

    /** The given Java; else the one that was chosen before; else the first that suits. */
    JavaRuntime java(Optional<Path> given, Optional<JavaRuntime> chosenBefore) {
        List<JavaRuntime> found = given.map(path -> JavaRuntime.at(path).stream())
                .orElseGet(() -> Stream.concat(chosenBefore.stream(), JavaRuntime.on(computer).stream()))
                .toList();
        String seen = found.isEmpty()
                ? given.map(path -> "there is no Java at " + path).orElse("no Java was found")
                : "found only "
                        + found.stream()
                                .map(JavaRuntime::description)
                                .distinct()
                                .collect(Collectors.joining(", "));
        return found.stream()
                .filter(java -> java.suits(excel))
                .findFirst()
                .orElseThrow(() -> new RuinException("Excel is " + excel + " and needs a " + excel + " Java "
                        + JavaRuntime.OLDEST + " or later, but " + seen
                        + ". Get one, for example from adoptium.net, or name its folder with --java."));
    }

    private Stream<Path> usualFolders(Path installation) {
        Path user = computer.userHome();
        return Stream.of(
                        Stream.of(
                                installation,
                                installation.resolve(".."),
                                user,
                                user.resolve("Downloads"),
                                user.resolve("Documents")),
                        computer.paths("LOCALAPPDATA"),
                        computer.programFolders())
                .flatMap(Function.identity());
    }

    /** Windows unpacks an archive into a folder of its own name, so look two levels down. */
    private static Stream<Path> xllsNear(Path folder) {
        List<Path> inner = Computer.children(folder, "jinx.*").toList();
        return Stream.of(
                        Stream.of(folder),
                        inner.stream(),
                        inner.stream().flatMap(child -> Computer.children(child, ".*")))
                .flatMap(Function.identity())
                .flatMap(place -> Computer.children(place, XLL));
    }
}
