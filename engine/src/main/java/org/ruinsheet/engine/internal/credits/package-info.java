/**
 * Exact results in continuous time for claims that are made of exponential phases.
 *
 * <p>Scatter Poisson points at rate β over a line's surplus, and call them credits. A reserve u holds Poisson(β·u) of
 * them, a premium c adds them at rate β·c, and an exponential phase of rate β ends at the next one and takes it. The
 * surplus is negative exactly when the count is, so ruin is the exit of a walk on the whole numbers. Its values, by
 * count, are the coefficients of Propositions 1 and 2 in Gong, Badescu and Cheung (2012), and serve every reserve.
 */
@NullMarked
package org.ruinsheet.engine.internal.credits;

import org.jspecify.annotations.NullMarked;
