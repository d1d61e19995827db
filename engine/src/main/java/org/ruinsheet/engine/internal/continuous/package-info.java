/** Models in continuous time: what they come to once premiums and treaties are worked out, and their solvers. */
@NullMarked
package org.ruinsheet.engine.internal.continuous;

import org.jspecify.annotations.NullMarked;
