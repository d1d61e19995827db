package org.ruinsheet.addin.actions;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;

/**
 * The temporary folder of one run. Its files have fixed names, so that no text of the user's reaches a command line.
 *
 * @param product what the run makes, for the result's name
 */
record RunFolder(Path path, Host.Workbook workbook, String product) {
    private static final Logger LOG = Logger.getLogger(RunFolder.class.getName());

    static RunFolder create(Host.Workbook workbook, String product) {
        try {
            return new RunFolder(Files.createTempDirectory("ruinsheet-run"), workbook, product);
        } catch (IOException e) {
            throw new RuinException("Cannot make a temporary folder for the run: " + e, e);
        }
    }

    String inputName() {
        return "workbook-copy." + workbook.extension();
    }

    String outputName() {
        return "result." + workbook.extension();
    }

    Path input() {
        return path.resolve(inputName());
    }

    boolean hasResult() {
        return Files.exists(path.resolve(outputName()));
    }

    /** Moves the result beside the user's workbook, or else among their documents. It replaces no file. */
    Path keepResult() throws IOException {
        Path home = Path.of(System.getProperty("user.home"));
        if (workbook.folder().isPresent()) {
            try {
                return moveTo(workbook.folder().get());
            } catch (IOException e) {
                LOG.log(Level.INFO, "Cannot write beside the workbook", e);
            }
        }
        return moveTo(Files.isDirectory(home.resolve("Documents")) ? home.resolve("Documents") : home);
    }

    void delete() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Cannot delete " + path, e);
        }
    }

    private Path moveTo(Path folder) throws IOException {
        String stem = workbook.name()
                .replaceFirst("(?i)\\.(xls[xmb]?|xlt[xm]|f?ods)$", "")
                .replaceAll("[\\\\/:*?\"<>|]", "_");
        for (int number = 1; ; number++) {
            String name = stem + " " + product + (number == 1 ? "" : " " + number) + "." + workbook.extension();
            try {
                return Files.move(path.resolve(outputName()), folder.resolve(name));
            } catch (FileAlreadyExistsException e) {
                LOG.finer(name + " is taken");
            }
        }
    }
}
