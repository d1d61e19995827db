/** Searches for the best premium split, reserve split and treaty, over any solver. */
@NullMarked
package org.ruinsheet.engine.internal.search;

import org.jspecify.annotations.NullMarked;
