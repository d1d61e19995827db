package org.ruinsheet.workbooks.cli;

import java.util.concurrent.Callable;

/**
 * A subcommand from another module, found by {@link java.util.ServiceLoader}.
 *
 * <p>The class carries picocli's {@code @Command} and returns the exit status. A {@code RuinException} or an
 * {@code IOException} is shown as one message, with status 1. The launchers set the system property
 * {@code ruinsheet.home} to their own folder.
 */
public interface ExtraCommand extends Callable<Integer> {}
