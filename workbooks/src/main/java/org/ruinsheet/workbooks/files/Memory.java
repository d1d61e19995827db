package org.ruinsheet.workbooks.files;

import org.ruinsheet.engine.RuinException;

/** Refuses work that would not fit in the heap before it starts. */
public final class Memory {
    private static final long GIGABYTE = 1L << 30;
    /** What POI holds for one cell of a workbook that it writes. */
    public static final long WORKBOOK_CELL = 900;

    private Memory() {}

    /** Fails with a reason that starts with {@code what} unless the heap can grow to so many bytes. */
    public static void require(long bytes, String what) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new RuinException(what + ", which needs more memory than Java may use. Allow more with JAVA_OPTS=-Xmx"
                    + (bytes * 5 / 4 / GIGABYTE + 1) + "g.");
        }
    }
}
