/** Risk models: who pays which claims, and what premium each party receives. */
@NullMarked
package org.ruinsheet.engine.model;

import org.jspecify.annotations.NullMarked;
