/** The syntax of model text, and the one table of its names. */
@NullMarked
package org.ruinsheet.engine.internal.text;

import org.jspecify.annotations.NullMarked;
