package org.ruinsheet.engine.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

class EmpiricalTest {
    @Test
    void theTextNamesTheContentAndNeverChanges() {
        // Python: sha256(struct.pack(">ii3d", 1, 3, 1, 2, 6)).hexdigest()[:24]
        String text = "Empirical(claims=3, data=h99f63dc3d8704045a9b91aae)";

        assertThat(ModelText.print(Empirical.of(1, 2, 6))).isEqualTo(text);
        assertThat(ModelText.parse("law", text.toUpperCase(Locale.ROOT), Law.class))
                .isEqualTo(Empirical.of(1, 2, 6));
    }

    @Test
    void anyChangeOfAmountWeightOrShapeGivesAnotherLaw() {
        assertThat(List.of(
                        Empirical.of(1, 2, 3, 4),
                        Empirical.of(1, 2, 3, Math.nextUp(4.0)),
                        Empirical.ofColumns(new double[][] {{1, 2}, {3, 4}}, null),
                        Empirical.ofColumns(new double[][] {{1, 2}}, new double[] {3, 4})))
                .doesNotHaveDuplicates();
    }

    @Test
    void aNameWithoutItsDataIsRefused() {
        assertThatThrownBy(() -> ModelText.parse("law", "Empirical(claims=3, data=h00)", Law.class))
                .hasMessageContainingAll("not loaded", "RUIN.EMPIRICAL");
    }

    @Test
    void weightsCountAsRepeatedClaims() {
        Empirical law = Empirical.ofColumns(new double[][] {{6, 1, 2, 0.5}}, new double[] {1, 2, 1, 0});

        assertThat(law.lowest()).isEqualTo(1);
        assertThat(Laws.cdf(law, new double[] {0.9, 1, 2, 6}, Method.AUTO)).containsExactly(0, 0.5, 0.75, 1);
        assertThat(Laws.moments(law)).isEqualTo(new Moments(2.5, 4.25, 9));
        assertThat(Arrays.stream(Laws.sample(law, 40_000, 1))
                        .mapToDouble(row -> row[0])
                        .average()
                        .orElseThrow())
                .isCloseTo(2.5, within(0.04));
    }

    @Test
    void quantilesOfAMillionClaimsAreNeverOneOff() {
        int count = 1_000_000;
        Empirical law = Empirical.of(
                IntStream.range(0, count).mapToDouble(i -> count - i).toArray());
        double[] levels = IntStream.range(1, 1000).mapToDouble(i -> i / 1000.0).toArray();

        assertThat(Laws.valueAtRisk(law, levels, Method.AUTO))
                .containsExactly(
                        IntStream.range(1, 1000).mapToDouble(i -> i * 1000.0).toArray());
    }
}
