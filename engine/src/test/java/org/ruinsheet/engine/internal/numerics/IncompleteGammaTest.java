package org.ruinsheet.engine.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

class IncompleteGammaTest {
    @Test
    void agreesWithCommonsNumbersInRelativeTerms() {
        for (double a = 0.501; a <= 20; a += 0.0625 + a / 97) {
            for (double y = 1e-12; y < 650; y *= y < 0.1 ? 3 : 1.02) {
                assertEquals(1, IncompleteGamma.upper(a, y) / RegularizedGamma.Q.value(a, y), 2e-14, a + ", " + y);
            }
        }
    }

    /** From the power series in 200 digits; at this shape the library takes a square root that costs it two digits. */
    @Test
    void shapeOneHalfKeepsItsDigitsInTheTail() {
        assertEquals(1, IncompleteGamma.upper(0.5, 1.25) / 1.13846298006658048e-1, 5e-15);
        assertEquals(1, IncompleteGamma.upper(0.5, 1.5) / 8.32645166635504058e-2, 5e-15);
        assertEquals(1, IncompleteGamma.upper(0.5, 144.53206851977197) / 7.95194742499984435e-65, 5e-15);
    }

    @Test
    void shapeTwoHasItsClosedForm() {
        for (double y = 0.01; y < 600; y *= 1.1) {
            assertEquals(1, IncompleteGamma.upper(2, y) / ((1 + y) * Math.exp(-y)), 5e-15, "at " + y);
        }
    }
}
