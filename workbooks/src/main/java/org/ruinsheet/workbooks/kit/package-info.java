/** Lays out sheets in one house style: inputs, answers, tables and charts, from the top down.
 *
 * <p>A cell's content is given as a number, as text, or as a formula: text that starts with an equals sign, written as
 * a user would type it. Users' own text goes in through {@link org.ruinsheet.workbooks.kit.Literal}. */
@NullMarked
package org.ruinsheet.workbooks.kit;

import org.jspecify.annotations.NullMarked;
