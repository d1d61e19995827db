/** Laws of amounts and counts, as immutable values. A record's components are the keys of its model text. */
@NullMarked
package org.ruinsheet.engine.law;

import org.jspecify.annotations.NullMarked;
