package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/**
 * Holds capital and splits against a fine grid of closed forms, on losses whose densities have gaps, so that ruin has many dips.
 * {@code -Dsweep=1-600,1001-1100} runs those seeds in place of the sample.
 */
class ReservesSweepTest {
    private static final int STEPS = 1500;

    /** Later seeds run in continuous time, up to the first claim. */
    private static final int PERIODIC = 1000;

    /** @param least for a total, the least ruin on a grid of its splits */
    private record Reference(
            String text,
            String event,
            Horizon horizon,
            double sure,
            ToDoubleFunction<double[]> ruin,
            DoubleUnaryOperator least) {}

    static IntStream seeds() {
        return Kind.seeds("1-12,1001,1003", "1-600,1001-1100");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChoiceBeatsTheSearch(int seed) {
        Dice dice = new Dice(seed);
        Reference model = seed > PERIODIC
                ? ceded(dice, CededHistogram.draw(dice).toFirstClaim())
                : switch (seed % 6) {
                    case 0, 1 -> ceded(dice, CededHistogram.draw(dice));
                    case 5 -> tied(dice, dice.oneIn(6) ? 3 : 4);
                    default -> lines(dice, seed % 6);
                };
        // The fine grade is not owed for three or more lines that depend on each other.
        boolean fine = seed > PERIODIC || seed % 6 < 5;
        DoubleUnaryOperator allowed = ruin -> fine ? CrossChecks.promise(ruin) : CrossChecks.simulated(ruin);
        if (seed % 12 < 6) {
            double target = dice.pick(0.0051, 0.021, 0.103, 0.27);
            double[] found = Decisions.capital(
                    Texts.model(model.text), target, model.horizon, ModelText.event(model.event), Method.AUTO);
            String what = model.text + " over " + model.horizon + " at " + target + ": " + Arrays.toString(found);
            assertThat(model.ruin.applyAsDouble(found))
                    .as(what)
                    .isLessThanOrEqualTo(target + allowed.applyAsDouble(target));
            if (Vectors.sum(found) > 0) {
                assertThat(model.least.applyAsDouble((fine ? 0.999 : 0.99) * Vectors.sum(found) - 1e-6))
                        .as(what)
                        .isGreaterThan(target);
            }
        } else {
            double total = model.sure
                    + AtomModel.tenths(dice, 1, 7) * Texts.model(model.text).parties();
            Decisions.ReserveSplit split = Decisions.bestReserves(
                    Texts.model(model.text), total, model.horizon, ModelText.event(model.event), Method.AUTO);
            double there = model.ruin.applyAsDouble(Vectors.array(split.reserves()));
            double least = model.least.applyAsDouble(total);
            String what = model.text + " over " + model.horizon + " with " + total + ": " + split;
            assertThat(split.value()).as(what).isCloseTo(there, within(allowed.applyAsDouble(there)));
            assertThat(there).as(what).isLessThanOrEqualTo(least + allowed.applyAsDouble(least));
        }
    }

    private static Reference ceded(Dice dice, CededHistogram model) {
        double premium =
                Math.rint(10 * (model.share() < 1 ? model.share() * model.premium() : dice.between(0, 1))) / 10;
        // Amounts are compared as decimals, so a reserve at a jump is on the side of it where its party survives.
        ToDoubleFunction<double[]> ruin = reserves -> model.from(reserves[0] + 1e-11, reserves[1] + 1e-11)
                .paying(premium, CededHistogram.FINE)
                .ruin();
        return new Reference(
                model.text(premium),
                "any",
                model.horizon(),
                0,
                ruin,
                total -> IntStream.rangeClosed(0, STEPS)
                        .mapToObj(k -> new double[] {total * k / STEPS, total - total * k / STEPS})
                        .map(split -> Map.entry(
                                split,
                                model.from(split)
                                        .paying(premium, CededHistogram.ROUGH)
                                        .ruin()))
                        .sorted(Comparator.comparingDouble(Map.Entry::getValue))
                        .limit(8)
                        .mapToDouble(each -> ruin.applyAsDouble(each.getKey()))
                        .min()
                        .orElseThrow());
    }

    /** Under Clayton's copula, survival falls with a sum of one term for each line, so the same recursion serves. */
    private static Reference tied(Dice dice, int count) {
        double theta = dice.pick(0.5, 2.0);
        return lines(
                dice,
                count,
                "Joint(copula=Clayton(theta=" + theta + "), of=",
                "any",
                safe -> Math.pow(safe, -theta) - 1,
                sum -> Math.pow(1 + sum, -1 / theta));
    }

    private static Reference lines(Dice dice, int count) {
        return dice.oneIn(5)
                ? lines(
                        dice,
                        count,
                        "Independent(of=",
                        "all",
                        safe -> Math.log(Math.max(1e-300, 1 - safe)),
                        sum -> -Math.expm1(sum))
                : lines(dice, count, "Independent(of=", "any", safe -> -Math.log(safe), sum -> Math.exp(-sum));
    }

    /** Ones without premiums. Dynamic programming shares out what is left above their least losses. */
    private static Reference lines(
            Dice dice,
            int count,
            String joint,
            String event,
            DoubleUnaryOperator generator,
            DoubleUnaryOperator inverse) {
        List<Histogram> lines =
                Stream.generate(() -> Histogram.draw(dice)).limit(count).toList();
        double sure = lines.stream().mapToDouble(Histogram::least).sum();
        return new Reference(
                "Periodic(loss=" + joint
                        + lines.stream().map(Histogram::text).toList() + "), premium=" + Collections.nCopies(count, 0)
                        + ")",
                event,
                Texts.time(1),
                sure,
                reserves -> 1
                        - inverse.applyAsDouble(IntStream.range(0, count)
                                .mapToDouble(k ->
                                        generator.applyAsDouble(lines.get(k).cdf(reserves[k])))
                                .sum()),
                total -> {
                    double[] sums = new double[STEPS + 1];
                    for (Histogram line : lines) {
                        double[] own = IntStream.rangeClosed(0, STEPS)
                                .mapToDouble(k ->
                                        generator.applyAsDouble(line.cdf(line.least() + (total - sure) * k / STEPS)))
                                .toArray();
                        for (int left = STEPS; left >= 0; left--) {
                            double least = Double.POSITIVE_INFINITY;
                            for (int k = 0; k <= left; k++) {
                                least = Math.min(least, own[k] + sums[left - k]);
                            }
                            sums[left] = least;
                        }
                    }
                    return 1 - inverse.applyAsDouble(sums[STEPS]);
                });
    }
}
