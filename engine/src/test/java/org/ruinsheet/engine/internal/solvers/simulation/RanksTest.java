package org.ruinsheet.engine.internal.solvers.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RanksTest {
    @Test
    void ordersAsAStableSortDoes() {
        Random random = new Random(1);
        float[] amounts = new float[5000];
        for (int k = 0; k < amounts.length; k++) {
            amounts[k] = k % 3 == 0 ? random.nextInt(4) : (float) Math.exp(30 * random.nextGaussian());
        }
        assertThat(Ranks.of(amounts))
                .isEqualTo(IntStream.range(0, amounts.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> amounts[k]))
                        .mapToInt(k -> k)
                        .toArray());
    }
}
