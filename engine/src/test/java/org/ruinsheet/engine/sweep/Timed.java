package org.ruinsheet.engine.sweep;

import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.ruinsheet.engine.RuinException;

/** A calculation's result or the reason for its refusal, with the processor time of the thread that it ran on. */
record Timed<T>(T result, String refusal, double seconds) {
    /** Cancels the calculation once it has had so many seconds. */
    static <T> Timed<T> run(double allowed, Supplier<T> calculation) {
        FutureTask<Timed<T>> task = new FutureTask<>(() -> {
            try {
                return new Timed<>(calculation.get(), null, seconds(Thread.currentThread()));
            } catch (RuinException refusal) {
                return new Timed<>(null, refusal.reason(), seconds(Thread.currentThread()));
            }
        });
        Thread thread = new Thread(task);
        thread.start();
        try {
            while (thread.isAlive()) {
                thread.join(20);
                if (seconds(thread) > allowed) {
                    thread.interrupt();
                }
            }
            return task.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static double seconds(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e9;
    }
}
