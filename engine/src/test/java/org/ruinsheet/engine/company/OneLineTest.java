package org.ruinsheet.engine.company;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.time;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Explained;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Surplus;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Grade;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;

/** The fine grade of one line's profit, deficit and surplus under tax and dividends, against an integral over Sobol points. */
class OneLineTest {
    private static final int POINTS = 1 << 20;

    @ParameterizedTest
    @CsvSource({
        "3, 2, 0,    0.3, 0.5, 1e9, 0",
        "3, 2, 0,    0.3, 0.9, 1e9, 1",
        "3, 2, 0,    0.2, 0,   3,   0.5",
        "2, 1, 0,    0.3, 0.5, 1e9, 1.3",
        "2, 2, 0.15, 0.3, 0.4, 1e9, 0.5"
    })
    void agreesWithTheIntegral(
            int periods, double reserve, double spread, double tax, double payout, double barrier, double threshold) {
        Model company = model(
                "Company(lines=Periodic(loss=Exponential(mean=1), premium=1.5), interest=%s, tax=%s, dividends=%s, threshold=%s)"
                        .formatted(
                                spread > 0 ? "Uniform(min=0, max=" + spread + ")" : "5%",
                                tax,
                                payout > 0 ? "Payout(share=" + payout + ")" : "Barrier(level=" + barrier + ")",
                                threshold));
        SobolSequenceGenerator points = new SobolSequenceGenerator(2 * periods);
        double[] ends = new double[POINTS];
        double survivors = 0;
        double profits = 0;
        double deficits = 0;
        for (int k = 0; k < POINTS; k++) {
            double[] point = points.nextVector();
            double surplus = reserve;
            boolean alive = true;
            for (int t = 0; t < periods; t++) {
                double profit = 1.5
                        + (spread > 0 ? spread * point[periods + t] : 0.05) * (surplus + 1.5)
                        + Math.log(point[t] + 0.5 / POINTS);
                profit -= tax * Math.max(0, profit);
                surplus += profit;
                deficits += alive ? Math.exp(-0.1 * (t + 1)) * Math.max(0, threshold - surplus) : 0;
                alive &= surplus >= threshold;
                surplus -= Math.max(0, Math.min(surplus - threshold, Math.max(payout * profit, surplus - barrier)));
            }
            ends[k] = surplus;
            survivors += alive ? 1 : 0;
            profits += alive ? surplus - reserve : 0;
        }
        Arrays.sort(ends);

        assertThat(fine(() -> Ruin.profit(company, of(reserve), time(periods), Method.AUTO))[0])
                .isCloseTo(profits / survivors, withinPercentage(0.1));
        assertThat(fine(() -> deficit(company, reserve, periods, 0.1))[0])
                .isCloseTo(deficits / POINTS, withinPercentage(0.1));

        Surplus law = new Surplus(company, List.of(reserve), periods, 1);
        double[] amounts = {-1, threshold, reserve, 2.7};
        double[] chances = fine(() -> Laws.cdf(law, amounts, Method.AUTO));
        for (int k = 0; k < amounts.length; k++) {
            double amount = amounts[k];
            assertThat(chances[k])
                    .as("at %s", amount)
                    .isCloseTo(
                            Arrays.stream(ends)
                                            .filter(end -> end <= amount + 1e-9)
                                            .count()
                                    / (double) POINTS,
                            within(1e-4));
        }
        double[] quantiles = fine(() -> Laws.valueAtRisk(law, of(1.0 / 32, 0.5, 31.0 / 32), Method.AUTO));
        assertThat(quantiles[0]).isCloseTo(ends[POINTS / 32], withinPercentage(0.1));
        assertThat(quantiles[1]).isCloseTo(ends[POINTS / 2], withinPercentage(0.1));
        assertThat(quantiles[2]).isCloseTo(ends[POINTS / 32 * 31], withinPercentage(0.1));
        assertThat(fine(() -> Laws.tailValueAtRisk(law, of(0.25), Method.AUTO))[0])
                .isCloseTo(Arrays.stream(ends, POINTS / 4, POINTS).average().orElseThrow(), withinPercentage(0.1));

        double mean = Arrays.stream(ends).average().orElseThrow();
        double variance = Arrays.stream(ends)
                .map(end -> (end - mean) * (end - mean))
                .average()
                .orElseThrow();
        double[] moments = fine(() -> Laws.moments(law));
        assertThat(moments[0]).isCloseTo(mean, withinPercentage(0.1));
        assertThat(moments[1]).isCloseTo(Math.sqrt(variance), withinPercentage(0.1));
    }

    /** Tax takes nothing from a loss, so the deficit is Pareto's mean excess over the funds, of which 0.2% lies beyond a tail of 1e-17. */
    @Test
    void aDeficitHoldsTheWholeOfAHeavyTail() {
        Model company = model("Company(lines=Periodic(loss=Pareto(shape=1.2, scale=20), premium=90), tax=25%)");
        assertThat(fine(() -> deficit(company, 40, 1, 0))[0])
                .isCloseTo(150 / 0.2 * Math.pow(20.0 / 150, 1.2), withinPercentage(0.01));
    }

    private static double[] deficit(Model company, double reserve, int periods, double discount) {
        return Ruin.penalties(
                company,
                List.of(of(reserve)),
                List.of(time(periods)),
                new Penalty.Deficit(List.of()),
                discount,
                Method.AUTO)[0];
    }

    private static double[] fine(Supplier<?> call) {
        List<Estimate> estimates = Explained.of(call).estimates();
        assertThat(estimates).allSatisfy(each -> {
            assertThat(each.grade()).isEqualTo(Grade.FINE);
            assertThat(each.basis()).contains("forward recursion");
        });
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }
}
