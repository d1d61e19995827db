/** Model text: the short, readable form in which a law, treaty, model or method sits in a cell. */
@NullMarked
package org.ruinsheet.engine.text;

import org.jspecify.annotations.NullMarked;
