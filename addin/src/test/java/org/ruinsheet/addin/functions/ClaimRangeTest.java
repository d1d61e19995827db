package org.ruinsheet.addin.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.law.Empirical;

class ClaimRangeTest {
    private static Object[][] column(Object... cells) {
        return Arrays.stream(cells).map(cell -> new Object[] {cell}).toArray(Object[][]::new);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Loss", "Loss 2020", "2020 losses", "Paid (EUR 1,000)", "EUR", "X1", "Line 1", "損失"})
    void aWholeColumnWithHeadersAndBlanksGivesItsAmounts(String header) {
        Object[][] cells = Arrays.copyOf(column("Fires", null, header, 3.0, "", 0.0, " ", 5.0), 100_000);
        Arrays.fill(cells, 8, cells.length, new Object[] {null});

        assertThat(ClaimRange.read(cells, null)).isEqualTo(Empirical.of(3, 0, 5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"12", "1,234.5", "€ 1 200", "DKK 12", "12 kr.", "12k", "1.2E+3", "n/a", "NA", "-"})
    void textInPlaceOfTheFirstClaimIsNotTakenForAHeader(String text) {
        assertThatThrownBy(() -> ClaimRange.read(column("Loss", text, 3.0), null))
                .hasMessageContainingAll("Row 2 of losses", text);
    }

    @Test
    void aBadRowIsRefusedByItsNumber() {
        assertThatThrownBy(() -> ClaimRange.read(column("Loss", 1.0, null, -2.0), null))
                .hasMessageContainingAll("Row 4 of losses", "-2");
        assertThatThrownBy(() -> ClaimRange.read(column(1.0, "Total", 2.0), null))
                .hasMessageContainingAll("Row 2 of losses", "Total");
        assertThatThrownBy(() -> ClaimRange.read(column(new Exception(), 2.0), null))
                .hasMessageContaining("Row 1 of losses holds an error");
        assertThatThrownBy(() -> ClaimRange.read(new Object[][] {{1.0, 2.0}, {3.0, null}}, null))
                .hasMessageContaining("Row 2 of losses, column 2, is blank");
        assertThatThrownBy(() -> ClaimRange.read(column("Loss", null), null)).hasMessageContaining("no amounts");
        assertThatThrownBy(() -> ClaimRange.read(null, null)).hasMessageContaining("no amounts");
    }

    @Test
    void weightsGoWithTheirRows() {
        assertThat(ClaimRange.read(column("Loss", 1.0, null, 2.0), column("Count", 3.0, null, 4.0, null)))
                .isEqualTo(Empirical.ofColumns(new double[][] {{1, 2}}, new double[] {3, 4}));
        assertThatThrownBy(() -> ClaimRange.read(column(1.0, 2.0, 3.0), column(1.0, 2.0)))
                .hasMessageContaining("Row 3 of weights is blank");
        assertThatThrownBy(() -> ClaimRange.read(column(1.0, 2.0), column(1.0, 2.0, 3.0)))
                .hasMessageContaining("Row 3 of losses is blank");
        assertThatThrownBy(() -> ClaimRange.read(column("Loss", 2.0), column(1.0, 2.0)))
                .hasMessageContaining("Row 1 has a weight but no loss");
        assertThatThrownBy(() -> ClaimRange.read(column(1.0, 2.0), column(0.0, 0.0)))
                .hasMessageContaining("sum of weights");
    }

    @Test
    void oneRowIsAListOfClaimsAndColumnsAreLines() {
        assertThat(ClaimRange.read(new Object[][] {{"Loss", 1.0, 2.0}}, null)).isEqualTo(Empirical.of(1, 2));
        assertThat(ClaimRange.read(new Object[][] {{"A", "B", null}, {1.0, 2.0, null}, {3.0, 4.0, null}}, null))
                .isEqualTo(Empirical.ofColumns(new double[][] {{1, 3}, {2, 4}}, null));
    }
}
