/** The terms of reinsurance treaties. A limit is a layer's width, and positive infinity where there is none. */
@NullMarked
package org.ruinsheet.engine.treaty;

import org.jspecify.annotations.NullMarked;
