package org.ruinsheet.engine.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.method;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.time;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** In continuous time each pair of reserves takes a pass, so the search looks at few of them. */
class CapitalTest {
    /** The exponential spelling is solved exactly, a whole grid at a time; the Weibull one needs lattices. */
    @Test
    void theLeastTotalIsThatOfTheWholeGrid() {
        String model = "CommonShock(rates=[1, 0.5], shockRate=0.3, loading=0.3, severities=[%s, Exponential(mean=2)])";
        double[] few = Decisions.capital(
                model(model.formatted("Weibull(shape=1, scale=1)")), 0.1, time(1), Event.ANY, Method.AUTO);
        Model exact = model(model.formatted("Exponential(mean=1)"));
        double[] all = Decisions.capital(exact, 0.1, time(1), Event.ANY, Method.AUTO);
        assertThat(few[0] + few[1]).isCloseTo(all[0] + all[1], withinPercentage(0.1));
        assertThat(Ruin.probability(exact, few, time(1), Event.ANY, Method.AUTO))
                .isCloseTo(0.1, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"any", "all"})
    void onALatticeNoSmallerTotalMeetsTheTarget(String name) {
        Model model = model("Continuous(rate=1, severity=Exponential(mean=1), treaty=ExcessOfLoss(retention=1),"
                + " premium=1.5, reinsurerPremium=0.6)");
        Method lattice = method("Lattice(span=0.25, rounding=down)");
        Event event = ModelText.event(name);
        double[] reserves =
                IntStream.rangeClosed(0, 24).mapToDouble(k -> 0.25 * k).toArray();
        double[][] table = Ruin.table(model, reserves, reserves, time(2), event, lattice);
        double least = IntStream.range(0, 25 * 25)
                .filter(k -> table[k / 25][k % 25] <= 0.05)
                .mapToDouble(k -> reserves[k / 25] + reserves[k % 25])
                .min()
                .orElseThrow();
        double[] capital = Decisions.capital(model, 0.05, time(2), event, lattice);
        assertThat(capital[0] + capital[1]).isEqualTo(least);
        assertThat(table[(int) (4 * capital[0])][(int) (4 * capital[1])]).isLessThanOrEqualTo(0.05);
    }
}
