package org.ruinsheet.engine.law;

/** The law of an amount, of a count, or of several amounts together. */
public interface Law {
    /** How many amounts one draw holds: more than one for a joint law. */
    default int parts() {
        return 1;
    }

    /** The least value that any part can take. */
    default double lowest() {
        return 0;
    }
}
