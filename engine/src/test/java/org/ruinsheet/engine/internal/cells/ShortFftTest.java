package org.ruinsheet.engine.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.internal.numerics.Vectors;

class ShortFftTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16, 32, 512, 1024, 4096, ShortFft.MOST})
    void convolvesAsTheSumDoesWithWhatWrapsRoundNegated(int length) {
        Random random = new Random(length);
        double[] left = random.doubles(length).toArray();
        double[] right = random.doubles(length).toArray();
        double[] expected = new double[length];
        for (int i = 0; i < length; i++) {
            for (int j = 0; j < length; j++) {
                expected[(i + j) % length] += (i + j < length ? 1 : -1) * left[i] * right[j];
            }
        }

        ShortFft.forward(left);
        ShortFft.forward(right);
        ShortFft.multiply(left, right, left);
        ShortFft.inverse(left);

        assertThat(Vectors.scaled(left, 2.0 / length)).containsExactly(expected, within(1e-14 * length));
    }
}
