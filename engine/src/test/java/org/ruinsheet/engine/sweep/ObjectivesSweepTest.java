package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.sweep.CededHistogram.FINE;
import static org.ruinsheet.engine.sweep.CededHistogram.ROUGH;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Outcome;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.text.ModelText;

/**
 * Holds every objective and penalty, on losses with densities, against a fine grid of closed forms. {@code -Dsweep=1-1000} runs those
 * seeds in place of the sample.
 */
class ObjectivesSweepTest {
    static IntStream seeds() {
        return Kind.seeds("1-32,39,116,180,222,332", "1-1000");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChoiceBeatsTheSearch(int seed) {
        Dice dice = new Dice(seed);
        Objective.Party party = dice.pick(Objective.Party.values());
        double ruin = dice.pick(0.03, 0.1, 0.15, 0.3, 0.6);
        Supplier<CededHistogram> model =
                () -> seed / 8 % 5 == 3 ? CededHistogram.draw(dice).toFirstClaim() : CededHistogram.draw(dice);
        switch (seed % 8) {
            case 0 -> checkScore(model.get(), new Objective.Survival());
            case 1 -> checkScore(model.get(), new Objective.Sharpe(party));
            case 2 -> checkScore(model.get(), new Objective.Profit(party, ruin, null));
            case 3, 4 -> checkScore(model.get(), new Objective.Profit(party, ruin, dice.pick(1e-3, 5e-3)));
            case 5 -> checkFair(model.get());
            default -> checkPenalty(dice);
        }
    }

    /** The cedent keeps half of a loss up to 10, and is ruined with the chance (p - 1) / 5, where the reinsurer is safe. */
    @Test
    void aWindowWithoutWidthIsMet() {
        Decisions.PremiumSplit split = Decisions.bestPremium(
                Texts.model("Periodic(loss=Uniform(min=0, max=10), treaty=QuotaShare(ceded=0.5), premium=6)"),
                Texts.of(0, 5),
                Texts.time(1),
                Method.AUTO,
                new Objective.Profit(Objective.Party.CEDENT, 0.123, 0.0));
        assertThat(split.reinsurerPremium()).isCloseTo(1.615, within(1e-3));
    }

    private static void checkScore(CededHistogram model, Objective objective) {
        String what = described(model) + objective;
        // The search may take any ruin within the grade for the true one.
        ToDoubleBiFunction<Outcome, Integer> score = (outcome, side) -> {
            double error = side * CrossChecks.promise(outcome.ruin());
            if (objective instanceof Objective.Profit wanted) {
                double miss = wanted.within() == null
                        ? outcome.ruin() - wanted.ruin()
                        : Math.abs(outcome.ruin() - wanted.ruin()) - wanted.within();
                return miss + error > 0 ? Double.POSITIVE_INFINITY : -near(outcome, wanted.party(), -side);
            }
            return objective instanceof Objective.Sharpe sharpe
                    ? DoubleStream.of(-error, error)
                                    .map(each -> -side
                                            * near(outcome, sharpe.party(), -side)
                                            / Math.max(1e-12, outcome.ruin() + each))
                                    .max()
                                    .orElseThrow()
                            * side
                    : outcome.ruin() + error / 2;
        };
        ToDoubleFunction<Outcome> atWorst = outcome -> score.applyAsDouble(outcome, 1);
        double least = premiums(model)
                .mapToObj(premium -> Map.entry(premium, model.paying(premium, ROUGH)))
                .filter(each -> each.getValue().ruin() < 0.99)
                .sorted(Comparator.comparingDouble(each -> atWorst.applyAsDouble(each.getValue())))
                .limit(8)
                .mapToDouble(each -> atWorst.applyAsDouble(model.paying(each.getKey(), FINE)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        check(model, objective, least, found -> score.applyAsDouble(found, -1) <= least, what);
    }

    /** A party's profit, moved up or down by what its grade allows. */
    private static double near(Outcome outcome, Objective.Party party, int side) {
        return outcome.profit(party) + side * (1e-3 * Math.abs(outcome.profit(party)) + 1e-5);
    }

    private static void checkFair(CededHistogram model) {
        ToDoubleBiFunction<Double, Outcome> unfair = (premium, outcome) ->
                outcome.reinsurerProfit() - premium / model.premium() * outcome.profit(Objective.Party.TOTAL);
        double[] premiums = premiums(model).toArray();
        double[] rough = Arrays.stream(premiums)
                .map(premium -> unfair.applyAsDouble(premium, model.paying(premium, ROUGH)))
                .toArray();
        DoubleUnaryOperator fine = premium -> unfair.applyAsDouble(premium, model.paying(premium, FINE));
        double least = IntStream.range(1, premiums.length)
                .filter(k -> rough[k - 1] * rough[k] < 0)
                .mapToDouble(k -> root(fine, premiums[k - 1], premiums[k]))
                .filter(premium -> Math.abs(fine.applyAsDouble(premium)) < 1e-6)
                .map(premium -> model.paying(premium, FINE).ruin())
                .filter(ruin -> ruin < 0.99)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        // A profit's error moves the fair premium, and so its ruin.
        double premium =
                check(model, new Objective.Fair(), least, found -> found.ruin() <= least + 1e-3, described(model));
        if (!Double.isNaN(premium)) {
            Outcome there = model.paying(premium, FINE);
            assertThat(unfair.applyAsDouble(premium, there))
                    .as(described(model))
                    .isCloseTo(0, within(2e-3 * (Math.abs(there.cedentProfit()) + Math.abs(there.reinsurerProfit()))));
        }
    }

    /** The premium that is found; NaN for a refusal, which is right only where no premium has a finite score. */
    private static double check(
            CededHistogram model, Objective objective, double least, Predicate<Outcome> isBest, String what) {
        Decisions.PremiumSplit split;
        try {
            split = Decisions.bestPremium(
                    Texts.model(model.text(0)), model.reserves(), model.horizon(), Method.AUTO, objective);
        } catch (RuinException refusal) {
            assertThat(least).as(what + ": " + refusal.getMessage()).isInfinite();
            assertThat(refusal).as(what).hasMessageContaining("objective: no premium split");
            return Double.NaN;
        }
        // Amounts are compared as decimals, so a premium at a jump is on the side of it where the party survives.
        List<Outcome> sides = DoubleStream.of(-1e-11, 1e-11)
                .mapToObj(hair -> model.paying(split.reinsurerPremium() + hair, FINE))
                .toList();
        // The profits at a claim may be simulated, and their ruin with them.
        DoubleUnaryOperator allowed =
                ruin -> model.periods() == 0 ? CrossChecks.simulated(ruin) : CrossChecks.promise(ruin);
        assertThat(sides)
                .as("%s: %s, where %s can be had", what, split, least)
                .anyMatch(found -> Math.abs(split.ruin() - found.ruin()) <= allowed.applyAsDouble(found.ruin())
                        && isBest.test(found));
        return split.reinsurerPremium();
    }

    /** Two independent lines in one period, without premiums. */
    private static void checkPenalty(Dice dice) {
        Histogram first = Histogram.draw(dice);
        Histogram second = Histogram.draw(dice);
        double total = first.least() + second.least() + AtomModel.tenths(dice, 2, 14);
        String name = dice.pick("One", "One", "Deficit", "TotalSurplus");
        boolean firstAlone = dice.oneIn(3);
        TiedHistograms model = new TiedHistograms(List.of(first, second), false);
        DoubleUnaryOperator penalty = own -> model.penalty(name, firstAlone).applyAsDouble(Texts.of(own, total - own));
        double least = IntStream.rangeClosed(0, 40_000)
                .mapToDouble(k -> penalty.applyAsDouble(total * k / 40_000))
                .min()
                .orElseThrow();
        String text = model.text();
        String cost = name + (firstAlone ? "(ruined=[1])" : "");
        Decisions.ReserveSplit split = Decisions.bestReserves(
                Texts.model(text),
                total,
                Texts.time(1),
                ModelText.parse("penalty", cost, Penalty.class),
                TiedHistograms.DISCOUNT,
                Method.AUTO);
        double there = penalty.applyAsDouble(split.reserves().get(0));
        double allowed = name.equals("One")
                ? CrossChecks.promise(least)
                : 1e-3 * Math.max(Math.abs(least), 1e-3 * (first.mean() + second.mean()));
        String what = text + ", " + total + ", " + cost + ": " + split;
        assertThat(there).as(what).isLessThanOrEqualTo(least + allowed);
        assertThat(split.value()).as(what).isCloseTo(there, within(allowed));
    }

    /** Closely spaced, but in periods only where the reinsurer's premium is near what it is sure to pay, and the cedent's near the rest. */
    private static DoubleStream premiums(CededHistogram model) {
        double sure = model.share() < 1 ? model.share() * model.loss().least() : 0;
        double room = model.periods() == 0 ? model.premium() : 0;
        double from = Math.max(0, sure - 3 - room);
        double to = Math.min(model.premium(), model.premium() - model.loss().least() + sure + 4 + room);
        int steps = model.periods() == 1 ? 20_000 : 2000;
        return IntStream.rangeClosed(0, steps).mapToDouble(k -> from + (to - from) * k / steps);
    }

    static double root(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        double sign = function.applyAsDouble(from);
        for (int step = 0; step < 25; step++) {
            double middle = (low + high) / 2;
            boolean same = function.applyAsDouble(middle) * sign > 0;
            low = same ? middle : low;
            high = same ? high : middle;
        }
        return low;
    }

    private static String described(CededHistogram model) {
        return model.text(0) + " over " + model.periods() + " from " + Arrays.toString(model.reserves()) + " ";
    }
}
