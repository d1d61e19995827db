/** Monte Carlo for every model: the independent check on each exact solver, and the resort where there is none. */
@NullMarked
package org.ruinsheet.engine.internal.simulation;

import org.jspecify.annotations.NullMarked;
