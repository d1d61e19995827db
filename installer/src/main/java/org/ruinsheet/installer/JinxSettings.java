package org.ruinsheet.installer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.addin.excel.RibbonXml;
import org.ruinsheet.addin.excel.RuinsheetAddIn;

/**
 * What Ruinsheet needs in a jinx.ini.
 *
 * @param file where that jinx.ini is
 */
record JinxSettings(Computer computer, Path file) {
    private static final String JAVA = "JAVA";
    private static final String JINX = "JINX";
    private static final String JAVA_HOME = "java_home";
    private static final String JVM_DLL = "jvm_dll";

    /** Printable ASCII, less the signs that separate values, start a comment or start a substitution. */
    private static final Pattern PLAIN = Pattern.compile("[ -~&&[^,;%#]]*");

    /** The text that names the Java, if any does. */
    static Optional<String> javaSetting(IniFile ini) {
        return Stream.of(JVM_DLL, JAVA_HOME)
                .flatMap(key -> ini.values(JAVA, key).stream())
                .findFirst();
    }

    static boolean hasExternalSettings(IniFile ini) {
        return Stream.of("external_config", "optional_external_config")
                .anyMatch(key -> !ini.values(JINX, key).isEmpty());
    }

    Optional<JavaRuntime> java(IniFile ini) {
        return javaSetting(ini)
                .flatMap(Computer::path)
                .map(file::resolveSibling)
                .flatMap(JavaRuntime::at);
    }

    /** Edits the settings, and gives the edits. */
    List<IniEdit> addTo(IniFile ini, Installation installation, JavaRuntime java) {
        List<IniEdit> edits = new ArrayList<>();
        if (!java(ini).equals(Optional.of(java))) {
            edits.addAll(IniEdit.set(ini, JAVA, JAVA_HOME, spelling(java.home())));
            if (!ini.values(JAVA, JVM_DLL).isEmpty()) {
                edits.addAll(IniEdit.set(ini, JAVA, JVM_DLL, spelling(java.library())));
            }
        }
        edits.addAll(IniEdit.add(
                ini,
                JAVA,
                "classpath",
                spelling(installation.lib()) + java.home().getFileSystem().getSeparator() + "*.jar"));
        // Jinx takes one ribbon. If another add-in has it, ours joins that one when Excel starts.
        if (Stream.of("ribbon_xml_file", "ribbon_xml_resource")
                .allMatch(key -> ini.values(JINX, key).isEmpty())) {
            edits.addAll(IniEdit.add(ini, JINX, "ribbon_xml_resource", RibbonXml.RESOURCE));
        }
        edits.addAll(IniEdit.set(ini, RuinsheetAddIn.SECTION, RuinsheetAddIn.HOME, spelling(installation.home())));
        return edits;
    }

    static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }

    /** Jinx does not say in which encoding it reads the file, so prefer a spelling that is the same in all. */
    private String spelling(Path path) {
        Path folder = file.resolveSibling(".").normalize();
        Stream<Path> relative = Objects.equals(folder.getRoot(), path.getRoot())
                ? Stream.of(Path.of(".").resolve(folder.relativize(path)))
                : Stream.empty();
        List<String> spellings = Stream.concat(
                        Stream.of(path, computer.shortName().apply(path)), relative)
                .map(Path::toString)
                .toList();
        return Stream.concat(
                        spellings.stream().filter(JinxSettings::isPlain),
                        spellings.stream().filter(text -> !text.contains(",")))
                .findFirst()
                .orElse(path.toString());
    }
}
