package org.ruinsheet.addin.actions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.addin.catalog.FunctionCatalog;
import org.ruinsheet.addin.catalog.Version;
import org.ruinsheet.engine.RuinException;

/** The commands, written once for every host. Call them on the host's own thread. */
public final class Actions implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Actions.class.getName());

    private final Host host;
    private final Supplier<Installation> installation;
    private @Nullable BackgroundRun current;

    public Actions(Host host, Supplier<Installation> installation) {
        this.host = host;
        this.installation = installation;
    }

    /** Carries out the action, and tells the user if it fails. */
    public void perform(Action action) {
        reporting(() -> action.performOn(this));
    }

    public List<String> templates() {
        return installation.get().templates();
    }

    public void openTemplate(String name) {
        reporting(() -> {
            Installation files = installation.get();
            host.openCopy(files.require(files.template(name)));
        });
    }

    /** Ends a run that is still going. */
    @Override
    public void close() {
        if (current != null) {
            current.cancel();
        }
    }

    void newWorkbook() {
        host.choose("Start from which template?", templates()).ifPresent(this::openTemplate);
    }

    void runScenarios() {
        start("scenarios", true);
    }

    void exportReport() {
        start("report", false);
    }

    void cancel() {
        if (current == null) {
            host.inform("No run is in progress.");
        } else {
            current.cancel();
        }
    }

    void explain() {
        String reason = host.explainSelection();
        host.inform(reason.isEmpty() ? "The selected cell holds no error." : reason);
    }

    void help() {
        Installation files = installation.get();
        host.openCopy(files.require(files.help()));
    }

    void about() {
        List<String> lines = new ArrayList<>();
        lines.add("Ruinsheet " + Version.current() + ", with "
                + FunctionCatalog.all().size() + " functions");
        lines.addAll(host.diagnostics());
        lines.add("Java " + Runtime.version() + " (" + System.getProperty("os.arch") + ") in "
                + System.getProperty("java.home"));
        lines.add("Memory: up to " + (Runtime.getRuntime().maxMemory() >> 20) + " MB; cores: "
                + Runtime.getRuntime().availableProcessors());
        lines.add("Installed in " + installation.get().home());
        host.inform(String.join("\n", lines));
    }

    private void start(String product, boolean scenarios) {
        if (current != null) {
            throw new RuinException("A run is in progress. Wait for it, or choose Cancel the run.");
        }
        Host.Workbook workbook = host.activeWorkbook().orElseThrow(() -> new RuinException("Open a workbook first."));
        if (scenarios
                && workbook.sheets().stream().noneMatch(sheet -> sheet.strip().equalsIgnoreCase("Scenarios"))) {
            throw new RuinException(workbook.name() + " has no sheet called Scenarios. Add one with a row for each"
                    + " scenario and a column for each named input, as the templates have.");
        }
        Installation files = installation.get();
        Path program = files.require(files.program());
        RunFolder folder = RunFolder.create(workbook, product);
        try {
            host.saveCopy(folder.input());
            current = BackgroundRun.start(program, folder, scenarios, host, this::finish);
        } catch (RuntimeException e) {
            folder.delete();
            throw e;
        }
    }

    private void finish(BackgroundRun.Outcome outcome) {
        current = null;
        reporting(() -> outcome.result().ifPresent(host::open));
        if (!outcome.messages().isEmpty()) {
            host.warn(outcome.messages());
        }
    }

    private void reporting(Runnable work) {
        try {
            work.run();
        } catch (RuinException e) {
            host.warn(e.reason());
        } catch (RuntimeException e) {
            LOG.log(Level.SEVERE, "A Ruinsheet command failed", e);
            host.warn("The command failed: " + e);
        }
    }
}
