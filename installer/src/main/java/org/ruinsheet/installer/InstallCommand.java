package org.ruinsheet.installer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.addin.catalog.Version;
import org.ruinsheet.engine.RuinException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ruinsheet install}. */
@Command(
        name = "install",
        sortOptions = false,
        description = "Sets up the add-in in Excel and in LibreOffice Calc, whichever are found.",
        footerHeading = "%nExample:%n",
        footer = "  ruinsheet install --excel --jinx C:\\Jinx\\jinx64.xll --dry-run")
public final class InstallCommand extends SetupCommand {
    private final Supplier<Installation> installation;

    @Option(
            names = "--java",
            paramLabel = "FOLDER",
            description = "The Java for Excel: 17 or later, of Excel's bitness.")
    private Optional<Path> java = Optional.empty();

    @Option(names = "--jinx", paramLabel = "PATH", description = "Your Jinx .xll, or its folder.")
    private Optional<Path> jinx = Optional.empty();

    public InstallCommand() {
        this(Computer.current(), Installation::ofThisJar);
    }

    InstallCommand(Computer computer, Supplier<Installation> installation) {
        super(computer);
        this.installation = installation;
    }

    @Override
    public Integer call() {
        Installation files = installation.get();
        if (!Files.exists(files.calcExtension())) {
            throw new RuinException("install runs from the unpacked archive, with all its files. In a checkout, run"
                    + " 'mvn package -DskipTests' and unpack installer/target/ruinsheet-" + Version.current()
                    + ".zip.");
        }
        List<Setup> setups = setups(files, java, jinx);
        boolean anyFound = setups.stream().anyMatch(setup -> setup.absence().isEmpty());
        boolean succeeded = true;
        for (Setup setup : setups) {
            Optional<String> absence = setup.absence();
            if (absence.isEmpty()) {
                succeeded &= carryOut(
                        setup,
                        setup::install,
                        "Installed. To prove it, open " + files.selfTest(),
                        "Already installed; nothing to change.");
            } else if (!anyFound || isAskedFor(setup)) {
                report(setup, absence.get());
                succeeded = false;
            } else {
                report(setup, "Not found, so skipped.");
            }
        }
        return succeeded ? 0 : 1;
    }

    private boolean isAskedFor(Setup setup) {
        return setup instanceof ExcelSetup
                ? excel || jinx.isPresent()
                : calc || libreOffice.isPresent() || profile.isPresent();
    }
}
