package org.ruinsheet.installer.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ruinsheet.addin.actions.Installation;

/** The build's step that writes, beside {@code lib}, every file of the archive that is made by code. */
final class GeneratedFiles {
    private GeneratedFiles() {}

    /** The one argument is the build's folder. */
    public static void main(String[] arguments) throws IOException {
        Installation installation = new Installation(Path.of(arguments[0]));
        Files.createDirectories(installation.templateFolder());
        SelfTest.write(installation.selfTest());
        HelpWorkbook.write(installation.help());
        Licences.write(installation);
        Path scratch = Files.createDirectories(installation.home().resolve("calc-bindings"));
        CalcExtension.write(installation, scratch, System.getProperty("java.class.path"));
    }
}
