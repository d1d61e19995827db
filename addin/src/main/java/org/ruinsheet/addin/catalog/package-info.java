/** The worksheet functions as hosts other than Jinx see them: found from the annotations and called by name. */
@NullMarked
package org.ruinsheet.addin.catalog;

import org.jspecify.annotations.NullMarked;
