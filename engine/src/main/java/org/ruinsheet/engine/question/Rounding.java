package org.ruinsheet.engine.question;

/** How an amount is moved onto the lattice. */
public enum Rounding {
    /** To the point below, which gives a lower bound on ruin. */
    DOWN,
    /** To the point above, which gives an upper bound on ruin. */
    UP,
    /** To the nearest point; a tie goes up. */
    NEAREST,
    /** To both neighbours, so that the mean is kept. */
    MEAN,
    /** Gerber's (1982) local moment matching, over blocks of {@code order} spans. */
    MOMENTS
}
