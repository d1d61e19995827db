/** Questions about a law by itself: its cdf, masses, density and quantiles. */
@NullMarked
package org.ruinsheet.engine.internal.distribution;

import org.jspecify.annotations.NullMarked;
