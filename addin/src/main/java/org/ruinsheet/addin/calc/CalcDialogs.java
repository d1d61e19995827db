package org.ruinsheet.addin.calc;

import com.sun.star.awt.MessageBoxButtons;
import com.sun.star.awt.MessageBoxType;
import com.sun.star.awt.PushButtonType;
import com.sun.star.awt.XControl;
import com.sun.star.awt.XControlContainer;
import com.sun.star.awt.XControlModel;
import com.sun.star.awt.XDialog;
import com.sun.star.awt.XListBox;
import com.sun.star.awt.XMessageBox;
import com.sun.star.awt.XMessageBoxFactory;
import com.sun.star.awt.XToolkit;
import com.sun.star.awt.XWindowPeer;
import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XNameContainer;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XFrame;
import com.sun.star.lang.XComponent;
import com.sun.star.lang.XMultiServiceFactory;
import com.sun.star.uno.XComponentContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** LibreOffice's own dialogs; Swing cannot share a process with it on every platform. */
final class CalcDialogs {
    private static final String TITLE = "Ruinsheet";

    /** A control's place, in dialog units. */
    private record Box(int left, int top, int width, int height) {}

    private final XComponentContext context;
    private final XDesktop desktop;

    CalcDialogs(XComponentContext context, XDesktop desktop) {
        this.context = context;
        this.desktop = desktop;
    }

    void show(MessageBoxType type, String message) {
        XMessageBox box = Uno.as(XMessageBoxFactory.class, toolkit())
                .createMessageBox(parent(), type, MessageBoxButtons.BUTTONS_OK, TITLE, message);
        box.execute();
        Uno.as(XComponent.class, box).dispose();
    }

    Optional<String> choose(String question, List<String> options) {
        XControlModel model = Uno.create(context, "com.sun.star.awt.UnoControlDialogModel", XControlModel.class);
        set(model, Map.of("Title", TITLE, "PositionX", 150, "PositionY", 80, "Width", 150, "Height", 132));
        add(model, "FixedText", "question", new Box(6, 6, 138, 10), Map.of("Label", question));
        add(
                model,
                "ListBox",
                "options",
                new Box(6, 18, 138, 88),
                Map.of("StringItemList", options.toArray(String[]::new)));
        add(
                model,
                "Button",
                "ok",
                new Box(40, 112, 50, 14),
                Map.of("PushButtonType", (short) PushButtonType.OK_value, "DefaultButton", true));
        add(model, "Button", "cancel", new Box(94, 112, 50, 14), Map.of("PushButtonType", (short)
                PushButtonType.CANCEL_value));
        XControl dialog = Uno.create(context, "com.sun.star.awt.UnoControlDialog", XControl.class);
        try {
            dialog.setModel(model);
            dialog.createPeer(toolkit(), parent());
            XListBox list = Uno.as(
                    XListBox.class, Uno.as(XControlContainer.class, dialog).getControl("options"));
            list.selectItemPos((short) 0, true);
            boolean accepted = Uno.as(XDialog.class, dialog).execute() == 1;
            return Optional.of(list.getSelectedItem()).filter(choice -> accepted && !choice.isEmpty());
        } finally {
            dialog.dispose();
        }
    }

    private static void add(XControlModel dialog, String kind, String name, Box box, Map<String, Object> properties) {
        Object control = Uno.get(() -> Uno.as(XMultiServiceFactory.class, dialog)
                .createInstance("com.sun.star.awt.UnoControl" + kind + "Model"));
        set(control, Map.of("PositionX", box.left, "PositionY", box.top, "Width", box.width, "Height", box.height));
        set(control, properties);
        Uno.run(() -> Uno.as(XNameContainer.class, dialog).insertByName(name, control));
    }

    private static void set(Object model, Map<String, Object> properties) {
        XPropertySet target = Uno.as(XPropertySet.class, model);
        properties.forEach((name, value) -> Uno.run(() -> target.setPropertyValue(name, value)));
    }

    private XToolkit toolkit() {
        return Uno.create(context, "com.sun.star.awt.Toolkit", XToolkit.class);
    }

    private @Nullable XWindowPeer parent() {
        XFrame frame = desktop.getCurrentFrame();
        return frame == null ? null : Uno.as(XWindowPeer.class, frame.getContainerWindow());
    }
}
