/** Functions on a lattice of one to three axes, and their convolution. Arrays are shared, and never changed once built. */
@NullMarked
package org.ruinsheet.engine.internal.cells;

import org.jspecify.annotations.NullMarked;
