/** Puts a period's claims on a lattice: the joint law of the parties' losses that every lattice solver starts from. */
@NullMarked
package org.ruinsheet.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
