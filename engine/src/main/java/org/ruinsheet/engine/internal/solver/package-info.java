/** What every solver is asked and gives back, and how Auto decides that an answer is good enough. */
@NullMarked
package org.ruinsheet.engine.internal.solver;

import org.jspecify.annotations.NullMarked;
