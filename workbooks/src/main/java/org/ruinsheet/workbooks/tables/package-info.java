/** Reads claims and scenarios from CSV files and workbooks, as people save them. */
@NullMarked
package org.ruinsheet.workbooks.tables;

import org.jspecify.annotations.NullMarked;
