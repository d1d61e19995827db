/** Means and moments of the unrounded laws, which premiums and prices rest on. */
@NullMarked
package org.ruinsheet.engine.internal.averages;

import org.jspecify.annotations.NullMarked;
