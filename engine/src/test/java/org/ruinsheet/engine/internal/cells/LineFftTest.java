package org.ruinsheet.engine.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineFftTest {
    @ParameterizedTest
    @ValueSource(ints = {8192, 12_288, 16_384, 24_576, 32_768})
    void aFoldedLineHasTheLibrarysTransformAndComesBack(int length) {
        double[] line = new Random(length).doubles(length).toArray();
        double[] expected = line.clone();
        new DoubleFFT_1D(length).realForward(expected);
        double[] values = line.clone();
        LineFft.forward(values, length);
        assertThat(values).containsExactly(expected, within(1e-9));
        LineFft.inverse(values, length);
        assertThat(values).containsExactly(line, within(1e-14));
    }
}
