package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.text.ModelText;

/**
 * Holds the searches for three or four lines with gaps, where several must fail or a penalty counts, against a grid of closed forms.
 * {@code -Dsweep=1-300} runs those seeds in place of the sample.
 */
class ManyLinesSweepTest {
    static IntStream seeds() {
        return Kind.seeds("1-3", "1-300");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChoiceBeatsTheSearch(int seed) {
        Dice dice = new Dice(seed);
        TiedHistograms model = TiedHistograms.draw(dice, seed % 3 > 0 && dice.oneIn(2));
        int size = model.lines().size();
        int count = seed % 3 == 0 ? 1 : 2 + dice.below(size - (model.tied() ? 1 : 2));
        double total = model.lines().stream()
                        .mapToDouble(Histogram::least)
                        .sorted()
                        .limit(size - count + 1L)
                        .sum()
                + AtomModel.tenths(dice, 1, count == 1 ? 7 : 3.5) * (size - count + 2);
        switch (seed % 3) {
            case 0 -> checkPenalty(model, total, dice.pick("One", "Deficit", "TotalSurplus"), dice.oneIn(3));
            case 1 -> checkSplit(model, total, count);
            default -> checkCapital(model, dice.pick(0.0051, 0.021, 0.103), count);
        }
    }

    /** The last two lines are best held to the tops of their first bands, a narrow dip that no start leads to. */
    @Test
    void aSharpOptimumBetweenTheStartsIsFound() {
        List<Histogram> lines = Stream.of(
                        Texts.of(4.8, 5.8, 10, 7.9, 10.4),
                        Texts.of(3.5, 8.9, 13.2, 2.2, 3.8),
                        Texts.of(2.6, 2.2, 4.6, 6, 10.9),
                        Texts.of(3.4, 2.5, 5, 7.2, 9.3))
                .map(ends -> new Histogram(List.of(
                        new Histogram.Band(0, ends[0], 0.8),
                        new Histogram.Band(ends[1], ends[2], 0.15),
                        new Histogram.Band(ends[3], ends[4], 0.05))))
                .toList();
        checkSplit(new TiedHistograms(lines, false), 7.7, 3);
    }

    private static void checkCapital(TiedHistograms model, double target, int count) {
        double[] found = Decisions.capital(
                Texts.model(model.text()), target, Texts.time(1), new Event.AtLeast(count), Method.AUTO);
        String what = model.text() + ", " + count + " at " + target + ": " + Arrays.toString(found);
        assertThat(model.ruin(count).applyAsDouble(found))
                .as(what)
                .isLessThanOrEqualTo(target + CrossChecks.simulated(target));
        assertThat(model.least(0.99 * Vectors.sum(found), model.ruin(count)))
                .as(what)
                .isGreaterThan(target);
    }

    private static void checkSplit(TiedHistograms model, double total, int count) {
        double least = model.least(total, model.ruin(count));
        check(
                () -> Decisions.bestReserves(
                        Texts.model(model.text()), total, Texts.time(1), new Event.AtLeast(count), Method.AUTO),
                model.ruin(count),
                least,
                CrossChecks.simulated(least),
                model.text() + ", " + count + " with " + total);
    }

    private static void checkPenalty(TiedHistograms model, double total, String name, boolean firstAlone) {
        ToDoubleFunction<double[]> penalty = model.penalty(name, firstAlone);
        double least = model.least(total, penalty);
        String cost = name + (firstAlone ? "(ruined=[1])" : "");
        Supplier<Decisions.ReserveSplit> search = () -> Decisions.bestReserves(
                Texts.model(model.text()),
                total,
                Texts.time(1),
                ModelText.parse("penalty", cost, Penalty.class),
                TiedHistograms.DISCOUNT,
                Method.AUTO);
        double means = model.lines().stream().mapToDouble(Histogram::mean).sum();
        double allowed =
                name.equals("One") ? CrossChecks.simulated(least) : 1e-2 * Math.max(Math.abs(least), 1e-3 * means);
        check(search, penalty, least, allowed, model.text() + ", " + cost + " with " + total);
    }

    /** Simulation cannot show that a value is nothing, so only then may a search be refused. */
    private static void check(
            Supplier<Decisions.ReserveSplit> search,
            ToDoubleFunction<double[]> objective,
            double least,
            double allowed,
            String what) {
        Decisions.ReserveSplit split;
        try {
            split = search.get();
        } catch (RuinException refusal) {
            assertThat(least).as(what + ": " + refusal.getMessage()).isCloseTo(0, within(1e-9));
            assertThat(refusal.getMessage()).containsAnyOf("a path that pays", "too small for Auto's simulation");
            return;
        }
        double there = objective.applyAsDouble(Vectors.array(split.reserves()));
        assertThat(there).as(what + ": " + split).isLessThanOrEqualTo(least + allowed);
        assertThat(split.value()).as(what + ": " + split).isCloseTo(there, within(allowed));
    }
}
