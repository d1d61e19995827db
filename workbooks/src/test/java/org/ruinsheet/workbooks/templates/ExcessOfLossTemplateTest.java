package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.workbooks.cli.UserBook;

/** The paper prints no figures for this example. These are from an independent calculation of its Figure 3. */
class ExcessOfLossTemplateTest {
    private static UserBook book;

    @BeforeAll
    static void calculate(@TempDir Path folder) throws IOException {
        book = new UserBook(TemplateBooks.create("excess-of-loss", folder));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            retention_case_a, 1, 0.5017436605, 0.7092357661, 0.7862793979
            retention_case_d, 1, 0.1412868469, 0.3195445482, 0.429001432
            retention_case_a, 3, 0.4285999662, 0.6627147493, 0.7490962348
            retention_case_d, 3, 0.1554898372, 0.3535874068, 0.4665358196
            retention_case_a, 6, 0.3651707199, 0.5963512362, 0.6929135603
            retention_case_d, 6, 0.1931465984, 0.3784571237, 0.4818696671
            """)
    void ruinAgainstRetentionAfterOneThreeAndFivePeriods(
            String name, int row, String first, String third, String fifth) {
        assertRows(book, name, 5 * row, 1e-7, first);
        assertRows(book, name, 5 * row + 2, 1e-7, third);
        assertRows(book, name, 5 * row + 4, 1e-7, fifth);
    }

    @Test
    void theTableByReservesHasTheSameCorners() {
        assertRows(book, "table_either", 0, 1e-7, "0.7490962348");
        assertRows(book, "table_either", 29, 1e-7, "0.4665358196");
    }

    @Test
    void thePremiumsAndTheBoundsFitTheUnroundedModel() {
        // The reinsurer expects exp(-1) of an exponential claim; simulation puts the joint ruin at 0.6026.
        assertRows(book, "reinsurer_premium", 0, 1e-12, String.valueOf(1.1 * Math.exp(-1)));
        assertThat(0.6026).isBetween((Double) book.named("ruin_lower").get(0), (Double)
                book.named("ruin_upper").get(0));
    }
}
