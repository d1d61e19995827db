/** The workbooks that come with Ruinsheet: ordinary {@code RUIN.*} formulas over named input cells, built by code. */
@NullMarked
package org.ruinsheet.workbooks.templates;

import org.jspecify.annotations.NullMarked;
