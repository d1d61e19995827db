package org.ruinsheet.addin.catalog;

/** The product's version, as the build recorded it. */
public final class Version {
    private Version() {}

    public static String current() {
        return Resources.lines("org/ruinsheet/addin/version.txt").get(0);
    }
}
