/** Adjustment coefficients: the rate R in Lundberg's bound exp(-R · reserve) on ultimate ruin. */
@NullMarked
package org.ruinsheet.engine.internal.lundberg;

import org.jspecify.annotations.NullMarked;
