/** What each party pays of a period's claims under a treaty. */
@NullMarked
package org.ruinsheet.engine.internal.cession;

import org.jspecify.annotations.NullMarked;
