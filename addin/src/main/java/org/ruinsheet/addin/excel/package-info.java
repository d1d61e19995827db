/** What only Excel needs: the ribbon, the error handler and COM. No part of the Java API. */
@NullMarked
package org.ruinsheet.addin.excel;

import org.jspecify.annotations.NullMarked;
