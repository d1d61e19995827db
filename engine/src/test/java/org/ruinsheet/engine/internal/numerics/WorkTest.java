package org.ruinsheet.engine.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class WorkTest {
    @Test
    void aShareOfTheLimitHoldsForItsStepAlone() {
        Work work = Work.start().part(1000, 10);
        Overload overload = assertThrows(Overload.class, () -> work.within(0.1, () -> spent(work, 300)));
        assertEquals(3, overload.excess(), 1e-12);
        assertEquals(90, work.within(0.1, () -> spent(work, 90)));
        assertEquals(990, spent(work, 900));
    }

    private static double spent(Work work, double effort) {
        work.spend(effort);
        return work.spent();
    }
}
