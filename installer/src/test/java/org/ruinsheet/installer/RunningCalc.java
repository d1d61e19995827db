package org.ruinsheet.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.star.beans.PropertyValue;
import com.sun.star.bridge.XUnoUrlResolver;
import com.sun.star.comp.helper.Bootstrap;
import com.sun.star.connection.NoConnectException;
import com.sun.star.container.XEnumeration;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XModel;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A headless LibreOffice with a private profile, driven over the loopback interface. */
final class RunningCalc implements AutoCloseable {
    private static final Optional<LibreOffice> OFFICE = LibreOffice.on(Computer.current());

    private final Process process;
    private final XComponentContext context;
    private final XDesktop desktop;

    RunningCalc(Path profile) throws Exception {
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            address = "socket,host=127.0.0.1,port=" + free.getLocalPort() + ",tcpNoDelay=1;urp;";
        }
        String url = profile.toUri().toString().replaceFirst("/$", "");
        process = Archive.isolated(List.of(
                        OFFICE.orElseThrow().unopkg().resolveSibling("soffice").toString(),
                        "-env:UserInstallation=" + url,
                        "-env:UNO_SHARED_PACKAGES=" + url + "/shared",
                        "--headless",
                        "--norestore",
                        "--accept=" + address))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        Path.of("target", "soffice.log").toFile()))
                .start();
        try {
            context = connect(address);
            desktop = as(XDesktop.class, service("com.sun.star.frame.Desktop"));
        } catch (Exception e) {
            kill();
            throw e;
        }
    }

    /** Skips the test where Calc is missing, unless {@code -Dcalc.required} makes that a failure. */
    static void assumeInstalled() {
        boolean found = OFFICE.filter(office -> office.hasCalc() && office.hasJavaSupport())
                .isPresent();
        String message = "The Calc tests need soffice, with libreoffice-calc and libreoffice-java-common.";
        assertThat(found || System.getProperty("calc.required") == null)
                .as(message)
                .isTrue();
        if (!found) {
            System.err.println("Skipped: " + message);
        }
        assumeTrue(found, message);
    }

    static <T> T as(Class<T> type, Object object) {
        return UnoRuntime.queryInterface(type, object);
    }

    Object service(String name) throws Exception {
        return context.getServiceManager().createInstanceWithContext(name, context);
    }

    CalcBook open(Path file) throws Exception {
        return load(file.toUri().toString());
    }

    CalcBook create() throws Exception {
        return load("private:factory/scalc");
    }

    /** The addresses of the open workbooks. */
    List<String> openFiles() throws Exception {
        List<String> urls = new ArrayList<>();
        for (XEnumeration all = desktop.getComponents().createEnumeration(); all.hasMoreElements(); ) {
            urls.add(as(XModel.class, all.nextElement()).getURL());
        }
        return urls;
    }

    @Override
    public void close() throws InterruptedException {
        try {
            desktop.terminate();
            process.waitFor(20, TimeUnit.SECONDS);
        } catch (com.sun.star.lang.DisposedException alreadyGone) {
            process.waitFor(20, TimeUnit.SECONDS);
        } finally {
            kill();
        }
    }

    private void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    private CalcBook load(String url) throws Exception {
        return new CalcBook(
                as(XComponentLoader.class, desktop).loadComponentFromURL(url, "_blank", 0, new PropertyValue[0]));
    }

    private XComponentContext connect(String address) throws Exception {
        XComponentContext local = Bootstrap.createInitialComponentContext((Map<String, Object>) null);
        XUnoUrlResolver resolver = com.sun.star.bridge.UnoUrlResolver.create(local);
        for (int attempt = 0; ; attempt++) {
            try {
                return as(XComponentContext.class, resolver.resolve("uno:" + address + "StarOffice.ComponentContext"));
            } catch (NoConnectException notYet) {
                if (attempt == 1200 || !process.isAlive()) {
                    throw notYet;
                }
                Thread.sleep(100);
            }
        }
    }
}
