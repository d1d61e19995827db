package org.ruinsheet.addin.actions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;

/**
 * The unpacked archive, or the same files inside the Calc extension.
 *
 * @param home the folder that holds {@code lib}
 */
public record Installation(Path home) {
    private static final String WORKBOOK = ".xlsx";

    /** The installation that this class was loaded from. */
    public static Installation ofThisJar() {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Installation(jar.resolve("../..").normalize());
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new RuinException("Cannot tell which folder Ruinsheet runs from: " + e.getMessage(), e);
        }
    }

    public Path lib() {
        return home.resolve("lib");
    }

    /** The jar that starts the command line. */
    public Path program() {
        return lib().resolve("ruinsheet.jar");
    }

    public Path help() {
        return home.resolve("help" + WORKBOOK);
    }

    public Path selfTest() {
        return home.resolve("self-test" + WORKBOOK);
    }

    public Path calcExtension() {
        return home.resolve("ruinsheet.oxt");
    }

    public Path templateFolder() {
        return home.resolve("templates");
    }

    public Path template(String name) {
        return templateFolder().resolve(name + WORKBOOK);
    }

    /** The templates' names, in alphabetical order. */
    public List<String> templates() {
        try (Stream<Path> files = Files.list(require(templateFolder()))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    // Excel marks an open workbook with a hidden twin whose name starts with ~$.
                    .filter(name -> name.endsWith(WORKBOOK) && !name.startsWith("~"))
                    .map(name -> name.substring(0, name.length() - WORKBOOK.length()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file, which must be there. */
    Path require(Path file) {
        if (!Files.exists(file)) {
            throw new RuinException(file + " is missing. Unpack the Ruinsheet archive again and run install.");
        }
        return file;
    }
}
