package org.ruinsheet.workbooks.book;

/** Hears how far a long job has come. */
public interface Progress {
    Progress NONE = (done, total, text) -> {};

    /** So many steps of the total are done; the text names the one now in hand. */
    void update(int done, int total, String text);
}
