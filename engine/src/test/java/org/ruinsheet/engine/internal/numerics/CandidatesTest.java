package org.ruinsheet.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.RuinException;

class CandidatesTest {
    private final AtomicInteger solves = new AtomicInteger();

    private int solve(int index, double shareOfSearch) {
        solves.incrementAndGet();
        Work.start().spend(shareOfSearch * Work.MOST_IN_SEARCH);
        return index;
    }

    @Test
    void aGridWithinTheLimitComesInOrder() {
        assertThat(Candidates.each(90, "treaties", i -> solve(i, 0.01)))
                .isEqualTo(IntStream.range(0, 90).boxed().toList());
        assertThat(solves).hasValue(90);
    }

    @Test
    void aGridPastTheLimitIsRefusedOnTheEvidenceOfTwo() {
        assertThatThrownBy(() -> Candidates.each(300, "treaties", i -> solve(i, 0.01)))
                .hasMessageContainingAll("300 treaties would need 3 times", "about 50 of them");
        assertThat(solves).hasValue(2);
    }

    /** An overload would hand each further solve to simulation. */
    @Test
    void aSearchEndsWhenItsSolvesOverrunTheLimit() {
        assertThatThrownBy(() -> Scope.search(
                        () -> IntStream.range(0, 100).map(i -> solve(i, 0.15)).sum()))
                .isExactlyInstanceOf(RuinException.class)
                .hasMessageContaining("looser tolerance");
        // Fourteen such solves are the first to pass twice the limit.
        assertThat(solves).hasValue(14);
    }
}
