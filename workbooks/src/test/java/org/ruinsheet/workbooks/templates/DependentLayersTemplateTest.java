package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruinsheet.workbooks.cli.Run;
import org.ruinsheet.workbooks.cli.UserBook;

class DependentLayersTemplateTest {
    private static Path file;
    private static UserBook book;

    @BeforeAll
    static void calculate(@TempDir Path folder) throws IOException {
        file = TemplateBooks.create("dependent-layers", folder);
        book = new UserBook(file);
    }

    @Test
    void matasExamplesStandInTheCases() {
        assertRows(book, "case_dependence", 0, 1e-4, "0.018944 1.974229; 0.206197 8.80964; 0.779423 27.503086; 0 1");
        assertRows(book, "correlation", 0, 1e-4, "0.206197");
        assertRows(book, "ratio_both_pay", 6, 1e-4, "1.974229 8.80964 27.503086");
    }

    /** A period costs nothing when no event reaches a layer; a claim passes 20 with chance 1/27, and 30 with 1/64. */
    @Test
    void theTotalsStartAtTheChanceOfNoLoss() {
        double each = 1 / 27.0 + 1 / 64.0;
        assertRows(
                book,
                "total_cdf",
                0,
                1e-4,
                DoubleStream.of(each - 1.0 / 27 / 64, each - 1 / 216.0, 1 / 27.0, each)
                        .mapToObj(rate -> String.valueOf(Math.exp(-rate)))
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void remoteLayersOfIndependentClaimsNearThePapersLimits() {
        assertRows(book, "ratio_both_exceed", 21, 0.002, "2");
        assertRows(book, "ratio_one_pays", 21, 0.002, "1");
        assertRows(book, "ratio_one_pays", 23, 1e-12, "0");
    }

    @Test
    void aBlankRetentionIsNotTakenForTheOther(@TempDir Path folder) {
        Run.of("run", file, "-o", folder.resolve("out.xlsx"), "--set", "retention_2=")
                .failed(1, "retention", "blank");
    }
}
