package org.ruinsheet.engine;

/** A refusal. The message names the argument, the bad value and what would work; users read it as it stands. */
public class RuinException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RuinException(String reason) {
        super(reason);
    }

    public RuinException(String reason, Throwable cause) {
        super(reason, cause);
    }

    /** The reason, for users. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
