package org.ruinsheet.engine.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.Budgets;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

class StreamTotalsTest {
    /** The first call computes the totals, the second may share them, and the third finds them all. */
    @Test
    void neitherAResultNorItsWorkHangsOnTheCallsBefore() {
        DoubleFunction<List<Double>> ruinAndWork = premium -> Budgets.run(budget -> List.of(
                Dispatcher.of(
                                Texts.model(
                                        "Periodic(loss=Compound(count=Poisson(mean=2.71), severity=Exponential(mean=2)), premium=8, "
                                                + "treaty=ExcessOfLoss(retention=2, limit=3, reinstatements=1, reinstatementRate=100%), reinsurerPremium="
                                                + premium + ")"),
                                List.of(),
                                Method.AUTO,
                                budget)
                        .survival(Question.ruin(List.of(Funding.of(6, 2)), Texts.time(1), Event.ANY))
                        .get(0)
                        .value(),
                budget.spent()));
        List<Double> first = ruinAndWork.apply(1.3);
        assertThat(ruinAndWork.apply(1.31).get(0)).isNotEqualTo(first.get(0));
        assertThat(ruinAndWork.apply(1.3)).isEqualTo(first);
    }
}
