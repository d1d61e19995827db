package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.law.Empirical;

class EmpiricalRunTest extends WorkbookCase {
    /** The text is a pasted copy, on a sheet before that of the call. */
    private static UserBook book(double... claims) {
        UserBook book = new UserBook()
                .put(
                        "A1",
                        "Empirical(claims=" + claims.length + ", data="
                                + Empirical.of(claims).fingerprint() + ")")
                .formula("A2", "_xll.RUIN.VAR(A1,0.9)")
                .formula("A3", "_xll.RUIN.VAR(Data!C1,0.9)")
                .put("Data!A1", "Loss")
                .formula("Data!C1", "_xll.RUIN.EMPIRICAL(A:A)")
                .name("claims", "Data!$A$2:$A$" + (claims.length + 1));
        IntStream.range(0, claims.length).forEach(i -> book.put("Data!A" + (i + 2), claims[i]));
        return book;
    }

    @Test
    void aCopyOfTheTextWorksWhereverTheCallStands() throws IOException {
        run(book(11, 47, 23)).succeeded();

        assertThat(result().value("A2")).isEqualTo(47.0);
        assertThat(result().value("Data!C1")).isEqualTo(result().value("A1"));
        assertThat(result().formulaText("A2")).isNull();
    }

    @Test
    void newClaimsReachTheCallButAnOldCopyFails() throws IOException {
        String data = "claims=" + file("new.csv", "Loss\n5\n9\n7\n6\n");
        run(book(12, 48, 24), "--data", data).failed(1, "Main!A2", "not loaded");

        run(book(12, 48, 24).put("A1", "Exponential(mean=1)"), "--data", data).succeeded();
        assertThat(result().value("A3")).isEqualTo(9.0);
    }
}
