/** A law of one amount in the form that solvers need: its atoms, and a continuous rest. */
@NullMarked
package org.ruinsheet.engine.internal.measure;

import org.jspecify.annotations.NullMarked;
