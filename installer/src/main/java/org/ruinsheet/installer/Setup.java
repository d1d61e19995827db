package org.ruinsheet.installer;

import java.io.IOException;
import java.util.Optional;

/** Installing in one spreadsheet program. Planning changes nothing, and refuses with what to get if it cannot go on. */
interface Setup {
    /** The program's name. */
    String name();

    /** Why the program is taken to be absent, or nothing if it is there. */
    Optional<String> absence();

    Plan install() throws IOException;

    Plan uninstall() throws IOException;
}
