package org.ruinsheet.engine.question;

/**
 * A probability with an interval around it.
 *
 * @param basis names the solver and the kind of interval
 */
public record Bounds(double lower, double value, double upper, String basis) {}
