package org.ruinsheet.workbooks.files;

import org.ruinsheet.engine.RuinException;

/** Refuses work that would not fit in the heap before it starts. */
public final class Memory {
    private static final long GIGABYTE = 1L << 30;
    /** What POI takes for a cell and for a row that it writes, as measured. */
    private static final long CELL = 950;

    private static final long ROW = 600;

    /** What a pasted number takes on its way from a claim file, through the calculation and into the copy. */
    public static final long PASTED_NUMBER = 250;

    private Memory() {}

    /** The bytes that so many more rows and cells take in a workbook. */
    public static long inWorkbook(long rows, long cells) {
        return rows * ROW + cells * CELL;
    }

    /** Fails with a reason that starts with {@code what} unless the heap can grow to so many bytes. */
    public static void require(long bytes, String what) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new RuinException(what + ", which needs more memory than Java may use. Allow more with JAVA_OPTS=-Xmx"
                    + (bytes * 5 / 4 / GIGABYTE + 1) + "g.");
        }
    }

    /** The same for bytes on top of what is in use. A tenth of the heap stays free, or collecting would never end. */
    public static void requireFree(long bytes, String what) {
        if (withUsed(bytes) > Runtime.getRuntime().maxMemory()) {
            System.gc();
            require(withUsed(bytes), what);
        }
    }

    private static long withUsed(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        return (bytes + runtime.totalMemory() - runtime.freeMemory()) * 10 / 9;
    }
}
