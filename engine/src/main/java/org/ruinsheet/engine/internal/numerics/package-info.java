/** General numerical tools, and the limits on work and memory. */
@NullMarked
package org.ruinsheet.engine.internal.numerics;

import org.jspecify.annotations.NullMarked;
