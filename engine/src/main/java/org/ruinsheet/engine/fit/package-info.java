/** Laws from claims, by maximum likelihood. */
@NullMarked
package org.ruinsheet.engine.fit;

import org.jspecify.annotations.NullMarked;
