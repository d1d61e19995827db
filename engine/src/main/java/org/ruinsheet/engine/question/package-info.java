/** What is asked of a model, and how it is to be computed. */
@NullMarked
package org.ruinsheet.engine.question;

import org.jspecify.annotations.NullMarked;
