package org.ruinsheet.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineSearchTest {
    /** A parabola with 120 slight steps, and a notch that lies between two points of the grid, far from the parabola's foot. */
    @Test
    void jumpsAreTriedOnlyWhereTheyCanReachTheMinimum() {
        List<LineSearch.Break> breaks =
                new ArrayList<>(List.of(new LineSearch.Break(0.51, 0.06), new LineSearch.Break(0.52, 0.06)));
        IntStream.rangeClosed(1, 120).forEach(k -> breaks.add(new LineSearch.Break(k / 121.0, 1e-6)));
        DoubleUnaryOperator ruin =
                x -> 0.1 + (x - 0.3) * (x - 0.3) + 1e-6 * Math.floor(121 * x) - (x >= 0.51 && x < 0.52 ? 0.06 : 0);
        Set<Double> tried = new HashSet<>();
        UnaryOperator<List<Double>> function = amounts -> {
            tried.addAll(amounts);
            return amounts.stream().map(ruin::applyAsDouble).toList();
        };
        assertThat(LineSearch.minimum(function, function, 1, breaks, true).amount())
                .isEqualTo(0.51);
        assertThat(tried).doesNotContain(10 / 121.0, 100 / 121.0);
    }
}
