package org.ruinsheet.addin.excel;

import static org.assertj.core.api.Assertions.assertThat;

import com.exceljava.jinx.ErrorHandler;
import com.exceljava.jinx.ExcelAddIn;
import com.exceljava.jinx.ExcelReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Jinx's side of the add-in. The test's thread is Excel's main thread, and runs what is scheduled. */
final class FakeJinx {
    private final BlockingQueue<Runnable> scheduled = new LinkedBlockingQueue<>();

    ErrorHandler handler = fake(ErrorHandler.class, (self, method, arguments) -> "## message");
    String ribbon;
    Path home;
    ExcelReference caller;

    final ExcelAddIn addIn = fake(ExcelAddIn.class, (self, method, arguments) -> switch (method.getName()) {
        case "schedule" -> {
            scheduled.add((Runnable) arguments[0]);
            yield null;
        }
        case "getErrorHandler" -> handler;
        case "setErrorHandler" -> handler = (ErrorHandler) arguments[0];
        case "getRibbonXml" -> ribbon;
        case "setRibbonXml" -> ribbon = (String) arguments[0];
        case "getCaller" -> caller;
        case "hasConfigValue" -> List.of(arguments).equals(List.of("RUINSHEET", "home"));
        case "getConfigValue" -> "./" + home.getFileName();
        case "getConfigPath" -> home.resolveSibling("jinx.ini").toString();
        case "getAddInPath" -> "jinx64.xll";
        case "getLogPath" -> "jinx.log";
        default -> throw new AssertionError("Unexpected call of " + method);
    });

    static <T> T fake(Class<T> type, InvocationHandler behaviour) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, behaviour));
    }

    /** Runs what is scheduled now, and gives the number of tasks. */
    int runScheduled() {
        List<Runnable> tasks = new ArrayList<>();
        scheduled.drainTo(tasks);
        tasks.forEach(Runnable::run);
        return tasks.size();
    }

    void runUntil(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            Runnable task = scheduled.poll(2, TimeUnit.MINUTES);
            assertThat(task).as("a scheduled task").isNotNull();
            task.run();
        }
    }
}
