/** {@code install} and {@code uninstall}, for Excel and for LibreOffice. No part of the Java API. */
@NullMarked
package org.ruinsheet.installer;

import org.jspecify.annotations.NullMarked;
