package org.ruinsheet.engine.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolationTest {
    private static final int NODES = 17;

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 7.5, 8, 8.2, 15.9})
    void cubicsThatMeetInAKinkOnANodeAreReadExactly(double x) {
        DoubleBinaryOperator function = (a, b) -> a * a * a - 2 * a * b * b + 30 * Math.abs(a - 8);

        Interpolation.Reading reading = Interpolation.oneSided(grid(function), new double[] {x, 3.4});

        assertThat(reading.value()).isCloseTo(function.applyAsDouble(x, 3.4), within(1e-9));
        assertThat(reading.doubt()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theDoubtCoversAKinkWithinTheCell(int order) {
        for (double kink = 7.02; kink < 8; kink += 0.04) {
            double at = kink;
            DoubleBinaryOperator function = (a, b) -> Math.pow(Math.max(0, b - at), order);
            for (double y = 7.05; y < 8; y += 0.1) {
                Interpolation.Reading reading = Interpolation.oneSided(grid(function), new double[] {2, y});

                assertThat(reading.value()).isCloseTo(function.applyAsDouble(2, y), within(reading.doubt() + 1e-12));
            }
        }
    }

    @Test
    void aBilinearFunctionIsReadExactlyUpToTheLastNode() {
        Grid grid = grid((a, b) -> 1 + 2 * a - a * b);

        assertThat(Interpolation.linear(grid::at, new double[] {1.25, 2.5})).isCloseTo(0.375, within(1e-12));
        assertThat(Interpolation.linear(grid::at, new double[] {16, 0.5})).isCloseTo(25, within(1e-12));
    }

    private static Grid grid(DoubleBinaryOperator function) {
        return new Grid(
                Box.of(2, axis -> 0, axis -> NODES - 1),
                IntStream.range(0, NODES * NODES)
                        .mapToDouble(k -> function.applyAsDouble(k / NODES, k % NODES))
                        .toArray());
    }
}
