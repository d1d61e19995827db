/** Ruin in a periodic model over an unlimited horizon. */
@NullMarked
package org.ruinsheet.engine.internal.ultimate;

import org.jspecify.annotations.NullMarked;
