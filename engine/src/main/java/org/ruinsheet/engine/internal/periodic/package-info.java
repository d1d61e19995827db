/** The lattice solver for periodic models: it moves the surviving mass forwards, or the survival probabilities backwards. */
@NullMarked
package org.ruinsheet.engine.internal.periodic;

import org.jspecify.annotations.NullMarked;
