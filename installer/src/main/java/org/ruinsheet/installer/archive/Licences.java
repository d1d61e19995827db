package org.ruinsheet.installer.archive;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.addin.catalog.Resources;

/** Gathers the licence of each bundled library: from its jar, or else from this package's resources. */
final class Licences {
    private static final String RESOURCES = "org/ruinsheet/installer/archive/licences/";

    private Licences() {}

    static Path folder(Installation installation) {
        return installation.home().resolve("licences");
    }

    static void write(Installation installation) throws IOException {
        Files.createDirectories(folder(installation));
        try (Stream<Path> jars = Files.list(installation.lib())) {
            for (Path jar : jars.toList()) {
                String name = String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "");
                if (!name.startsWith("ruinsheet")) {
                    String own = inside(jar);
                    Files.writeString(folder(installation).resolve(name + ".txt"), own.isEmpty() ? listed(name) : own);
                }
            }
        }
    }

    private static String inside(Path jar) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("META-INF/(LICENSE|NOTICE|AL2\\.0|LGPL2\\.1)(\\.txt|\\.md)?")) {
                    text.append(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                            .append("\n\n");
                }
            }
        }
        return text.toString();
    }

    private static String listed(String library) {
        return Resources.lines(RESOURCES + "libraries.tsv").stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> library.matches(Pattern.quote(row[0]) + "-\\d.*"))
                .map(row -> library + "\n" + row[2] + "\n\n" + Resources.text(RESOURCES + row[1] + ".txt"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        library + " carries no licence. Add it to " + RESOURCES + "libraries.tsv."));
    }
}
