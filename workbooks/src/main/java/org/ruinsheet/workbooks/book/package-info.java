/** A workbook's cells apart from POI: reading them, changing inputs, recalculating, and writing the results back. */
@NullMarked
package org.ruinsheet.workbooks.book;

import org.jspecify.annotations.NullMarked;
