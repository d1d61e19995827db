/** The recursions of Castañer, Claramunt and Lefèvre for periodic models, as their paper has them. */
@NullMarked
package org.ruinsheet.engine.internal.appell;

import org.jspecify.annotations.NullMarked;
