package org.ruinsheet.installer.archive;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ruinsheet.addin.actions.Action;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.addin.calc.CalcNames;
import org.ruinsheet.addin.catalog.Resources;
import org.ruinsheet.addin.catalog.Version;

/** Builds ruinsheet.oxt. It carries the whole program, so that its menu works wherever the archive goes. */
public final class CalcExtension {
    public static final String IDENTIFIER = "org.ruinsheet.calc";

    /** The entry whose text the extension manager shows. */
    public static final String DESCRIPTION = "description.txt";

    private static final String RESOURCES = "org/ruinsheet/installer/archive/calc/";

    private CalcExtension() {}

    /** Packs the installation's files, which must all be there; {@code classPath} adds LibreOffice's classes. */
    static void write(Installation installation, Path scratch, String classPath) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        Path home = installation.home();
        for (Path top : List.of(
                installation.lib(),
                installation.templateFolder(),
                installation.help(),
                Licences.folder(installation))) {
            try (Stream<Path> files = Files.walk(top)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    entries.put(entryName(home, file), Files.readAllBytes(file));
                }
            }
        }
        CRC32 build = new CRC32();
        entries.values().forEach(build::update);
        put(
                entries,
                DESCRIPTION,
                "Ruin probabilities as worksheet functions. Build " + Long.toHexString(build.getValue()) + ".");

        CalcBindings.compile(scratch, classPath);
        put(entries, "functions.idl", CalcBindings.idl());
        // Only the interface goes to the class loader that all extensions share.
        entries.put("types.jar", CalcBindings.jar(scratch, CalcBindings.INTERFACE, Map.of()));
        entries.put(
                "functions.jar",
                CalcBindings.jar(
                        scratch,
                        CalcBindings.CLASS,
                        Map.of(
                                "RegistrationClassName", "org.ruinsheet.addin.calc.Components",
                                "UNO-Type-Path", "types.jar",
                                "Class-Path", entryName(home, installation.program()))));
        for (String name :
                List.of("META-INF/manifest.xml", "description.xml", "ruinsheet.components", "Addons.xcu", "Jobs.xcu")) {
            put(entries, name, filledIn(Resources.text(RESOURCES + name.replace("META-INF/", ""))));
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(installation.calcExtension()))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
    }

    private static String filledIn(String text) {
        List<Action> actions = List.of(Action.values());
        String items = IntStream.range(0, actions.size())
                .mapToObj(i -> menuItem(i, actions.get(i)))
                .collect(Collectors.joining());
        return text.replace("@IDENTIFIER@", IDENTIFIER)
                .replace("@VERSION@", Version.current())
                .replace("@FUNCTIONS@", CalcBindings.PACKAGE + "." + CalcBindings.CLASS)
                .replace("@SERVICE@", CalcNames.SERVICE)
                .replace("@ITEMS@", items);
    }

    /** LibreOffice sorts the items by name. */
    private static String menuItem(int place, Action action) {
        return """
                <node oor:name="item%s" oor:op="replace">
                  <prop oor:name="URL"><value>service:org.ruinsheet.addin.calc.CalcMenu?%s</value></prop>
                  <prop oor:name="Title"><value>%s</value></prop>
                  <prop oor:name="Target"><value>_self</value></prop>
                </node>
                """.formatted(100 + place, action.name(), action.label());
    }

    private static String entryName(Path home, Path file) {
        return home.relativize(file).toString().replace('\\', '/');
    }

    private static void put(Map<String, byte[]> entries, String name, String text) {
        entries.put(name, text.getBytes(StandardCharsets.UTF_8));
    }
}
