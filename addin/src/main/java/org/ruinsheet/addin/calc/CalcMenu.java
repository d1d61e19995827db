package org.ruinsheet.addin.calc;

import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.task.XJobExecutor;
import com.sun.star.uno.XComponentContext;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.addin.actions.Action;
import org.ruinsheet.addin.actions.Actions;
import org.ruinsheet.addin.actions.Installation;

/** Carries out an item of the Ruinsheet menu, whose address ends in the name of an {@link Action}. */
public final class CalcMenu extends WeakBase implements XJobExecutor {
    /** LibreOffice makes a new instance for each click, and Cancel must find the run that another one started. */
    private static @Nullable Actions shared;

    private final Actions actions;

    public CalcMenu(XComponentContext context) {
        actions = actions(context);
    }

    @Override
    public void trigger(String action) {
        actions.perform(Action.valueOf(action));
    }

    private static synchronized Actions actions(XComponentContext context) {
        if (shared == null) {
            shared = new Actions(new CalcHost(context), Installation::ofThisJar);
        }
        return shared;
    }
}
