package org.ruinsheet.engine.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;

/** With claims of one size, a penalty's rate has a kink each time that the funds reach another claim. */
class FixedClaimPenaltyTest {
    private static final double DISCOUNT = 0.05;
    private static final int STEPS = 400;

    @ParameterizedTest
    @CsvSource({"1, 1.29, 2.2, 100", "1, 1.18, 2, 3", "1, 1.06, 1, 100", "3, 3.57, 2.7, 10", "3, 4.02, 2, 3"})
    void isTheIntegralBetweenTheKinks(double claim, double premium, double reserve, double horizon) {
        String model =
                "Continuous(rate=1, severity=Discrete(values=[" + claim + "], probs=[1]), premium=" + premium + ")";
        assertThat(auto(model, reserve, horizon, new Penalty.Deficit(List.of())))
                .isCloseTo(integral(claim, premium, reserve, horizon, deficit -> deficit), withinPercentage(0.1));
        assertThat(auto(model, reserve, horizon, new Penalty.One(List.of())))
                .isCloseTo(integral(claim, premium, reserve, horizon, deficit -> 1), within(1e-4));
    }

    private static double auto(String model, double reserve, double horizon, Penalty penalty) {
        return Ruin.penalties(
                Texts.model(model),
                List.of(Texts.of(reserve)),
                List.of(Texts.time(horizon)),
                penalty,
                DISCOUNT,
                Method.AUTO)[0][0];
    }

    /** Only a path that has had all the claims it can afford is ruined by the next. By the midpoint rule, stretch by stretch. */
    private static double integral(
            double claim, double premium, double reserve, double horizon, DoubleUnaryOperator penalty) {
        double[] byCount = new double[(int) ((reserve + premium * horizon) / claim) + 2];
        byCount[0] = 1;
        double sum = 0;
        double from = 0;
        for (int afforded = (int) (reserve / claim); from < horizon; afforded++) {
            double to = Math.min(horizon, ((afforded + 1) * claim - reserve) / premium);
            double step = (to - from) / STEPS;
            for (int k = 0; k < STEPS; k++) {
                double time = from + (k + 0.5) * step;
                double deficit = (afforded + 1) * claim - reserve - premium * time;
                sum += step
                        * Math.exp(-DISCOUNT * time)
                        * later(byCount, afforded, time - from)
                        * penalty.applyAsDouble(deficit);
            }
            for (int count = afforded; count >= 0; count--) {
                byCount[count] = later(byCount, count, to - from);
            }
            from = to;
        }
        return sum;
    }

    /** The chance of a count after a wait, with Poisson claims at rate 1. */
    private static double later(double[] byCount, int count, double wait) {
        double sum = 0;
        double poisson = Math.exp(-wait);
        for (int more = 0; more <= count; more++) {
            sum += byCount[count - more] * poisson;
            poisson *= wait / (more + 1);
        }
        return sum;
    }
}
