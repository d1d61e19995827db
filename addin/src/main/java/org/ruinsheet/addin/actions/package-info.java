/** What the Ruinsheet tab in Excel and the Ruinsheet menu in Calc do. No part of the Java API. */
@NullMarked
package org.ruinsheet.addin.actions;

import org.jspecify.annotations.NullMarked;
