package org.ruinsheet.workbooks.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.ruinsheet.workbooks.book.BookWriter;
import org.ruinsheet.workbooks.files.OutputFile;
import org.ruinsheet.workbooks.formula.Spelling;
import org.ruinsheet.workbooks.templates.Templates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a live template. */
@Command(
        name = "new",
        description = "Writes a template with its formulas, to edit in a spreadsheet or to give to run.",
        footerHeading = "%nExample:%n",
        footer = "  ruinsheet new stop-loss mine.xlsx")
@SuppressWarnings("NullAway.Init")
final class NewCommand implements Runnable {
    @Parameters(
            index = "0",
            paramLabel = "TEMPLATE",
            completionCandidates = Choices.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String template;

    @Parameters(index = "1", paramLabel = "FILE", description = "An .xlsx file that does not exist yet.")
    private Path file;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        if (!Templates.names().contains(template)) {
            throw new ParameterException(
                    spec.commandLine(),
                    "There is no template " + template + "." + Spelling.hint(template, Templates.names()));
        }
        requireExtension(spec, file, ".xlsx");
        OutputFile output = OutputFile.creating(file);
        try (Messages messages = Messages.of(spec)) {
            output.save(Templates.calculated(template, BookWriter.Form.LIVE, messages));
            messages.done();
            messages.say("Wrote " + file);
        }
    }

    /** Excel refuses a workbook whose name does not match its content. */
    static void requireExtension(CommandSpec spec, Path file, String extension) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
            throw new ParameterException(
                    spec.commandLine(), "The output's name must end in " + extension + ", but is " + file + ".");
        }
    }

    static final class Choices implements Iterable<String> {
        @Override
        public java.util.Iterator<String> iterator() {
            return Templates.names().iterator();
        }
    }
}
