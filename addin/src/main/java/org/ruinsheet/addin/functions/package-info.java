/** The worksheet functions, each declared once. A method here only converts cells and calls the engine. */
@NullMarked
package org.ruinsheet.addin.functions;

import org.jspecify.annotations.NullMarked;
