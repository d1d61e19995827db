package org.ruinsheet.engine.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.Budgets;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.question.Method;

class PeriodAtomsTest {
    /** A sum of exponential laws with means 1 and 2 exceeds x with the chance 2 exp(-x / 2) - exp(-x). The masses are close bounds. */
    @Test
    void aStopLossOnASumOfLinesHasTheMassesOfItsLevels() {
        Atoms ceded = Budgets.run(budget -> Resolver.of(
                        Texts.model(
                                "Periodic(loss=Total(of=Independent(of=[Exponential(mean=1), Exponential(mean=2)])), "
                                        + "treaty=StopLoss(retention=4, limit=6), premium=4, reinsurerPremium=1)"),
                        Method.AUTO,
                        budget)
                .periods()
                .loss(1)
                .atoms(0b10, budget)
                .period());
        DoubleUnaryOperator above = x -> 2 * Math.exp(-x / 2) - Math.exp(-x);
        assertThat(ceded.massAt(6)).isBetween(above.applyAsDouble(10), 1.1 * above.applyAsDouble(10));
        assertThat(ceded.massAt(0)).isBetween(1 - above.applyAsDouble(4), 1.1 * (1 - above.applyAsDouble(4)));
    }
}
