/** Parses and evaluates spreadsheet formulas, the same way for {@code eval} and for workbooks.
 *
 * <p>POI supplies the ordinary functions. Its own parser and evaluator are not used: they refuse {@code 1e9} and long
 * text, know nothing of spilled ranges, and cannot say why a cell failed or what it was calculated from.
 *
 * <p>A cell's value is a {@code Double}, a {@code String}, a {@code Boolean}, a {@code CellError}, or null for a blank.
 * An expression may also give an {@code Object[][]} of such values, rows first, or an {@code Area}. */
@NullMarked
package org.ruinsheet.workbooks.formula;

import org.jspecify.annotations.NullMarked;
