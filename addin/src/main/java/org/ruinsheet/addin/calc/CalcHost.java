package org.ruinsheet.addin.calc;

import com.sun.star.awt.MessageBoxType;
import com.sun.star.awt.XRequestCallback;
import com.sun.star.beans.PropertyValue;
import com.sun.star.container.XNameAccess;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.frame.XTitle;
import com.sun.star.lang.XMultiServiceFactory;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.task.XStatusIndicator;
import com.sun.star.task.XStatusIndicatorFactory;
import com.sun.star.uno.XComponentContext;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ruinsheet.addin.actions.Host;
import org.ruinsheet.engine.RuinException;

/** Calc as the actions see it. */
final class CalcHost implements Host {
    private final XComponentContext context;
    private final XDesktop desktop;
    private final CalcDialogs dialogs;

    CalcHost(XComponentContext context) {
        this.context = context;
        desktop = Uno.create(context, "com.sun.star.frame.Desktop", XDesktop.class);
        dialogs = new CalcDialogs(context, desktop);
    }

    @Override
    public Optional<Workbook> activeWorkbook() {
        return Uno.tryAs(XSpreadsheetDocument.class, desktop.getCurrentComponent())
                .map(document -> {
                    String url = Uno.as(XModel.class, document).getURL();
                    Optional<Path> file =
                            url.startsWith("file:") ? Optional.of(Path.of(URI.create(url))) : Optional.empty();
                    String name = file.map(path -> String.valueOf(path.getFileName()))
                            .orElseGet(() -> Uno.as(XTitle.class, document).getTitle());
                    return new Workbook(
                            name,
                            file.map(Path::getParent),
                            "xlsx",
                            List.of(document.getSheets().getElementNames()));
                });
    }

    @Override
    public void saveCopy(Path file) {
        PropertyValue[] format = {Uno.property("FilterName", "Calc MS Excel 2007 XML")};
        Uno.run(() -> Uno.as(XStorable.class, desktop.getCurrentComponent())
                .storeToURL(file.toUri().toString(), format));
    }

    @Override
    public void open(Path file) {
        load(file, false);
    }

    @Override
    public void openCopy(Path file) {
        load(file, true);
    }

    @Override
    public String explainSelection() {
        return Uno.tryAs(XModel.class, desktop.getCurrentComponent())
                .flatMap(model -> Uno.tryAs(XCellRangesQuery.class, model.getCurrentSelection())
                        .map(new CalcReasons(model)::why))
                .orElseThrow(() -> new RuinException("Select a cell first."));
    }

    @Override
    public List<String> diagnostics() {
        XMultiServiceFactory settings =
                Uno.create(context, "com.sun.star.configuration.ConfigurationProvider", XMultiServiceFactory.class);
        Object[] node = {Uno.property("nodepath", "/org.openoffice.Setup/Product")};
        Object version = Uno.get(() -> Uno.as(
                        XNameAccess.class,
                        settings.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", node))
                .getByName("ooSetupVersionAboutBox"));
        return List.of("LibreOffice " + version, "Log: LibreOffice's standard error");
    }

    @Override
    public Progress startProgress() {
        XStatusIndicator bar =
                Uno.as(XStatusIndicatorFactory.class, desktop.getCurrentFrame()).createStatusIndicator();
        bar.start("", 100);
        return new Progress() {
            @Override
            public void show(String text, int percent) {
                bar.setText(text);
                bar.setValue(percent);
            }

            @Override
            public void end() {
                bar.end();
            }
        };
    }

    @Override
    public void inform(String message) {
        dialogs.show(MessageBoxType.INFOBOX, message);
    }

    @Override
    public void warn(String message) {
        dialogs.show(MessageBoxType.WARNINGBOX, message);
    }

    @Override
    public Optional<String> choose(String question, List<String> options) {
        return dialogs.choose(question, options);
    }

    @Override
    public void later(Runnable task) {
        Uno.create(context, "com.sun.star.awt.AsyncCallback", XRequestCallback.class)
                .addCallback(nothing -> task.run(), com.sun.star.uno.Any.VOID);
    }

    private void load(Path file, boolean asTemplate) {
        PropertyValue[] options = {Uno.property("AsTemplate", asTemplate)};
        Uno.run(() -> {
            if (Uno.as(XComponentLoader.class, desktop)
                            .loadComponentFromURL(file.toUri().toString(), "_blank", 0, options)
                    == null) {
                throw new RuinException("LibreOffice could not open " + file + ".");
            }
        });
    }
}
