/** Likelihoods, their maxima, and measures of how well a law fits. */
@NullMarked
package org.ruinsheet.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
