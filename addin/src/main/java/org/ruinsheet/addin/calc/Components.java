package org.ruinsheet.addin.calc;

import com.sun.star.lang.XSingleComponentFactory;
import com.sun.star.lib.uno.helper.Factory;

/** Where LibreOffice asks for the extension's services. */
public final class Components {
    private Components() {}

    @SuppressWarnings("checkstyle:MethodName") // LibreOffice looks for this name.
    public static XSingleComponentFactory __getComponentFactory(String implementation) throws ClassNotFoundException {
        return Factory.createComponentFactory(Class.forName(implementation), new String[] {implementation});
    }
}
