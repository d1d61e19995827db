/** Joint laws, layers and totals: their parts, their dependence and their moments. */
@NullMarked
package org.ruinsheet.engine.internal.joint;

import org.jspecify.annotations.NullMarked;
