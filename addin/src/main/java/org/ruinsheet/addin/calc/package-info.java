/** What only LibreOffice Calc needs: the functions' bridge, the menu and the load listener. No part of the Java API. */
@NullMarked
package org.ruinsheet.addin.calc;

import org.jspecify.annotations.NullMarked;
