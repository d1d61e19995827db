/** What the build generates for the archive and the docs. No part of the Java API. */
@NullMarked
package org.ruinsheet.installer.archive;

import org.jspecify.annotations.NullMarked;
