package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;
import static org.ruinsheet.workbooks.templates.TemplateBooks.number;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;
import org.ruinsheet.workbooks.cli.UserBook;

/** Against section 6 of Gong, Badescu and Cheung (2012). */
class CommonShockTemplateTest {
    private static UserBook book;

    @BeforeAll
    static void calculate(@TempDir Path folder) throws IOException {
        book = new UserBook(TemplateBooks.create("common-shock", folder));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            table_either    | 48 | 1e-7 | 0.6306428
            ultimate_own    |  6 | 1e-7 | 0.2952291 0.4776875
            ultimate_either |  0 | 1e-7 | 0.4776875 0.6318894 0.6318894
            best_either     |  0 | 0.01 | 5.13 6.87 0.572; 4.89 7.11 0.566; 4.38 7.62 0.553; 4.09 7.91 0.545
            best_both       |  0 | 0.01 | 12 0 0; 12 0 0; 12 0 0; 12 0 0
            table_deficit   | 48 | 0.02 | 4.1 4.1 4.1 4.1
            """)
    void holdsThePapersFigures(String name, int skipped, double tolerance, String figures) {
        assertRows(book, name, skipped, tolerance, figures);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ultimate_either", "ultimate_both"})
    void everyCaseLiesWithinItsBounds(String name) {
        for (int row = 0; row < 4; row++) {
            assertThat(number(book, name, 3 * row + 1))
                    .isBetween(number(book, name, 3 * row) - 1e-9, number(book, name, 3 * row + 2) + 1e-9);
        }
    }

    @Test
    void onlyTheLargeLineCanBailTheOtherOut() {
        assertThat(book.named("table_surplus_1")).hasSize(52).allMatch(value -> (Double) value > 0);
        assertThat(book.named("table_surplus_2")).hasSize(52).allMatch(value -> (Double) value < 0);
    }

    @Test
    void everyPointOfAnIndifferenceCurveHasItsLevelOfRuin() {
        Model model = ModelText.parse("model", (String) book.named("model").get(0), Model.class);
        for (int cell = 0; cell < 50; cell++) {
            double total = number(book, "table_totals", cell);
            double first = total * number(book, "line_1_shares", cell / 5);
            assertThat(Ruin.probability(
                            model,
                            new double[] {first, total - first},
                            new Horizon.Claims(100),
                            Event.ANY,
                            Method.AUTO))
                    .isCloseTo(number(book, "ruin_levels", cell % 5), within(5e-4));
        }
    }

    @Test
    void saysTheAnswerInWords() {
        assertThat(book.rows("Overview").toString())
                .contains("Within 100 claims", "either line is ruined is 61.8%", "Putting 41%", "56.6%");
    }
}
