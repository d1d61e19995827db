package org.ruinsheet.engine.question;

/**
 * How two amounts depend on each other. A measure that does not exist, or cannot be computed, is NaN.
 *
 * @param correlation Pearson's
 * @param ratio the chance that both exceed their thresholds, over the product of the chances that each does
 */
public record Dependence(double correlation, double ratio) {}
