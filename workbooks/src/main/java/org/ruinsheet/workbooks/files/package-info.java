/** Opening and saving files safely: limits, plain reasons for failures, and outputs that appear whole or not at all. */
@NullMarked
package org.ruinsheet.workbooks.files;

import org.jspecify.annotations.NullMarked;
