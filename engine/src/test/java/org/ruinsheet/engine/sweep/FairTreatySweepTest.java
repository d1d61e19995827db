package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.sweep.CededHistogram.FINE;
import static org.ruinsheet.engine.sweep.CededHistogram.ROUGH;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Outcome;

/** Holds the fair treaty against a fine grid of closed forms. {@code -Dsweep=1-1000} runs those seeds in place of the sample. */
class FairTreatySweepTest {
    private static final double[] LIMITS = {0.5, 2, 4, 8};
    private static final int STEPS = 750;

    private record Case(CededHistogram model, double premium) {
        Outcome at(double retention, double limit, int nodes) {
            return model.withLayer(retention, limit).paying(premium, nodes);
        }

        double unfairness(Outcome outcome) {
            return outcome.reinsurerProfit() - premium / model.premium() * outcome.profit(Objective.Party.TOTAL);
        }

        /** The ruin at each fair limit. */
        DoubleStream fair(double retention) {
            DoubleUnaryOperator rough = limit -> unfairness(at(retention, limit, ROUGH));
            DoubleUnaryOperator fine = limit -> unfairness(at(retention, limit, FINE));
            double step = (LIMITS[LIMITS.length - 1] - LIMITS[0]) / STEPS;
            return IntStream.range(0, STEPS)
                    .mapToDouble(k -> LIMITS[0] + step * k)
                    .filter(limit -> rough.applyAsDouble(limit) * rough.applyAsDouble(limit + step) < 0)
                    .map(limit -> ObjectivesSweepTest.root(fine, limit, limit + step))
                    .filter(limit -> Math.abs(fine.applyAsDouble(limit)) < 1e-6)
                    .map(limit -> at(retention, limit, FINE).ruin());
        }
    }

    static IntStream seeds() {
        return Kind.seeds("1-4,8,10,17,21,39,183,186", "1-1000");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChoiceBeatsTheSearch(int seed) {
        Dice dice = new Dice(seed);
        CededHistogram drawn = CededHistogram.draw(dice).withLayer(1, 1);
        CededHistogram model = seed % 5 == 0 && drawn.loss().least() == 0 ? drawn.toFirstClaim() : drawn;
        Case terms = new Case(model, AtomModel.tenths(dice, 0.1, 0.8));
        double[] retentions =
                DoubleStream.of(1, 2.5, 4).map(k -> model.loss().least() + k).toArray();
        double least = Arrays.stream(retentions).flatMap(terms::fair).min().orElse(Double.POSITIVE_INFINITY);
        String what =
                model.text(terms.premium) + " over " + model.periods() + " from " + Arrays.toString(model.reserves());
        Decisions.TreatyChoice best;
        try {
            best = Decisions.bestTreaty(
                    Texts.model(model.text(terms.premium)),
                    model.reserves(),
                    model.horizon(),
                    retentions,
                    LIMITS,
                    new Objective.Fair(),
                    Method.AUTO);
        } catch (RuinException refusal) {
            assertThat(least).as(what + ": " + refusal.getMessage()).isInfinite();
            assertThat(refusal).as(what).hasMessageContaining("no fair treaty");
            return;
        }
        Outcome there = terms.at(best.retention(), best.limit(), FINE);
        assertThat(terms.unfairness(there))
                .as(what + ": " + best)
                .isCloseTo(0, within(2e-3 * (Math.abs(there.cedentProfit()) + Math.abs(there.reinsurerProfit()))));
        assertThat(best.ruin())
                .as(what + ": " + best)
                .isCloseTo(there.ruin(), within(CrossChecks.promise(there.ruin())));
        // A profit's error moves the fair limit, and so its ruin.
        assertThat(there.ruin()).as(what + ": " + best).isLessThanOrEqualTo(least + 1e-3);
    }
}
