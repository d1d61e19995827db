/** Argument checks, and the way numbers are shown in messages and model text. */
@NullMarked
package org.ruinsheet.engine.internal.check;

import org.jspecify.annotations.NullMarked;
