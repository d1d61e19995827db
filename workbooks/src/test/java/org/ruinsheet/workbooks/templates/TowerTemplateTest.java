package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;
import static org.ruinsheet.workbooks.templates.TemplateBooks.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruinsheet.workbooks.cli.UserBook;

class TowerTemplateTest {
    private static UserBook book;

    @BeforeAll
    static void calculate(@TempDir Path folder) throws IOException {
        book = new UserBook(TemplateBooks.create("tower", folder));
    }

    /** Ten Pareto claims of mean 1 expect 10 · (1 + x / 1.5)^(-1.5) above x. */
    @Test
    void eachLayerSeesTheGrossClaim() {
        DoubleUnaryOperator above = x -> 10 * Math.pow(1 + x / 1.5, -1.5);
        double top = above.applyAsDouble(10) - above.applyAsDouble(20);
        assertRows(
                book, "party_amounts", 0, 1e-7, String.valueOf(10 - above.applyAsDouble(2) + above.applyAsDouble(20)));
        assertRows(book, "party_amounts", 6, 1e-7, top + " " + 1.6 * top);
    }

    /** The expected numbers of ruined parties and of ruined pairs, from the simulation and from the lattices. */
    @Test
    void theSimulationAgreesWithTheLattices() {
        double singles = 0;
        double pairs = 0;
        for (int i = 0; i < 4; i++) {
            singles += number(book, "ruin_counts", 2 * i) - number(book, "ruin_pairs", 5 * i);
            pairs += i * number(book, "ruin_counts", 2 * i);
            for (int j = 0; j < i; j++) {
                pairs -= number(book, "ruin_pairs", 4 * i + j);
            }
        }
        assertThat(singles).isCloseTo(0, within(0.004));
        assertThat(pairs).isCloseTo(0, within(0.004));
    }
}
