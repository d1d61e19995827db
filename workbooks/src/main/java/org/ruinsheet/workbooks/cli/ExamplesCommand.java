package org.ruinsheet.workbooks.cli;

import java.nio.file.Path;
import java.util.List;
import org.ruinsheet.workbooks.book.BookWriter;
import org.ruinsheet.workbooks.templates.Templates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fills every template. */
@Command(
        name = "examples",
        description = "Writes every template, calculated, as a report that needs no add-in.",
        footerHeading = "%nExample:%n",
        footer = "  ruinsheet examples out")
@SuppressWarnings("NullAway.Init")
final class ExamplesCommand implements Runnable {
    @Parameters(
            paramLabel = "DIR",
            description = "The folder, which is made if need be. Earlier examples in it are replaced.")
    private Path folder;

    @Option(names = "--live", description = "Keep the formulas.")
    private boolean live;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        try (Messages messages = Messages.of(spec)) {
            List<Path> files =
                    Templates.writeAll(folder, live ? BookWriter.Form.LIVE : BookWriter.Form.VALUES, messages);
            messages.done();
            files.forEach(file -> messages.say("Wrote " + file));
        }
    }
}
