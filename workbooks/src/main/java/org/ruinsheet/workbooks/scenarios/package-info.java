/** Runs a workbook once for each row of a table of inputs, and sets the results side by side. */
@NullMarked
package org.ruinsheet.workbooks.scenarios;

import org.jspecify.annotations.NullMarked;
