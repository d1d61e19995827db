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
        assertThatThrownBy(() -> Candidates.each(150, "treaties", i -> solve(i, 0.01)))
                .hasMessageContainingAll("150 treaties would need 1.5 times", "about 50 of them");
        assertThat(solves).hasValue(2);
    }

    @Test
    void aGridFarPastTheLimitIsRefusedOnAForecast() {
        assertThatThrownBy(() -> Candidates.each(300, "treaties", i -> {
                    Work.start().expect(0.01 * Work.MOST_IN_SEARCH);
                    return solve(i, 0.01);
                }))
                .hasMessageContainingAll("300 treaties would need more than", "Use fewer");
        assertThat(solves).hasValue(0);
    }

    @Test
    void aSolverThatGivesWayToACheaperOneIsNotHeldAgainstTheGrid() {
        assertThat(Candidates.each(90, "treaties", i -> {
                    assertThatThrownBy(() -> Work.start().expect(10 * Work.MOST_EFFORT))
                            .isInstanceOf(Overload.class);
                    return solve(i, 0.001);
                }))
                .hasSize(90);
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
