package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One call of the command line, in this process. */
public record Run(int status, String out, String err) {
    public static Run of(Object... arguments) {
        return withInput("", arguments);
    }

    public static Run withInput(String input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString().replace("\r\n", "\n"), err.toString());
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public void failed(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
    }
}
