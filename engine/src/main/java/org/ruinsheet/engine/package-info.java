/** The engine's entry points. Packages under {@code internal} are no part of the public API. */
@NullMarked
package org.ruinsheet.engine;

import org.jspecify.annotations.NullMarked;
