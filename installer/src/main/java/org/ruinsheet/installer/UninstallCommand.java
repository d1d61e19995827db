package org.ruinsheet.installer;

import java.util.Optional;
import org.ruinsheet.addin.actions.Installation;
import picocli.CommandLine.Command;

/** {@code ruinsheet uninstall}. */
@Command(
        name = "uninstall",
        sortOptions = false,
        description = "Takes out of Excel and LibreOffice Calc what install added, and nothing else.",
        footerHeading = "%nExample:%n",
        footer = "  ruinsheet uninstall --calc")
public final class UninstallCommand extends SetupCommand {
    public UninstallCommand() {
        this(Computer.current());
    }

    UninstallCommand(Computer computer) {
        super(computer);
    }

    @Override
    public Integer call() {
        boolean succeeded = true;
        for (Setup setup : setups(Installation.ofThisJar(), Optional.empty(), Optional.empty())) {
            if (libreOffice.isPresent()
                    && setup instanceof CalcSetup
                    && setup.absence().isPresent()) {
                report(setup, setup.absence().orElseThrow());
                succeeded = false;
            } else {
                succeeded &= carryOut(setup, setup::uninstall, "Uninstalled.", "Ruinsheet is not installed there.");
            }
        }
        return succeeded ? 0 : 1;
    }
}
