package org.ruinsheet.addin.actions;

import java.util.function.Consumer;

/** A command that every host offers. */
public enum Action {
    NEW_WORKBOOK("New workbook...", Actions::newWorkbook),
    RUN_SCENARIOS("Run scenarios", Actions::runScenarios),
    EXPORT_REPORT("Export a report", Actions::exportReport),
    CANCEL("Cancel the run", Actions::cancel),
    EXPLAIN("Explain this error", Actions::explain),
    HELP("Help", Actions::help),
    ABOUT("About and diagnostics", Actions::about);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    private final Consumer<Actions> body;

    Action(String label, Consumer<Actions> body) {
        this.label = label;
        this.body = body;
    }

    /** The text of the menu item. */
    public String label() {
        return label;
    }

    void performOn(Actions actions) {
        body.accept(actions);
    }
}
