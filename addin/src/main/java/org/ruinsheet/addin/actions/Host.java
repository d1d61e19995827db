package org.ruinsheet.addin.actions;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The spreadsheet program. Only {@link #later} may be called from a thread other than the program's own. */
public interface Host {
    /**
     * The workbook in front of the user.
     *
     * @param name its name, with any extension
     * @param folder where it is saved, if that is a folder
     * @param extension that of the copy that {@link #saveCopy} writes: {@code xlsx} or {@code xlsm}
     * @param sheets their names
     */
    record Workbook(String name, Optional<Path> folder, String extension, List<String> sheets) {}

    /** A line of progress in the status bar. */
    interface Progress {
        void show(String text, int percent);

        void end();
    }

    Optional<Workbook> activeWorkbook();

    /** Writes the active workbook as it now stands, without changing its name or marking it as saved. */
    void saveCopy(Path file);

    void open(Path file);

    /** Opens a new, unsaved workbook with the file's contents. */
    void openCopy(Path file);

    /** The reason for the selected cell's error, or empty text. */
    String explainSelection();

    /** Lines about the program: its version and its log. */
    List<String> diagnostics();

    Progress startProgress();

    void inform(String message);

    void warn(String message);

    /** The user's choice, or nothing if they cancel. */
    Optional<String> choose(String question, List<String> options);

    /** Runs the task on the program's own thread, once that is free. */
    void later(Runnable task);
}
