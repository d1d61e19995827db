/** The one place that chooses a solver, and the checks on what goes in and comes out. */
@NullMarked
package org.ruinsheet.engine.internal.dispatch;

import org.jspecify.annotations.NullMarked;
