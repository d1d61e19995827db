package org.ruinsheet.engine.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model whose ruin has a closed form in the reserves, with the best split of any total.
 *
 * @param ruin that any party is ruined
 * @param best the split of a total with the least ruin
 */
record ClosedFormModel(String text, String horizon, ToDoubleFunction<double[]> ruin, DoubleFunction<double[]> best) {
    static ClosedFormModel draw(Dice dice) {
        int parties = 2 + dice.below(3);
        return switch (dice.below(7)) {
            case 0 -> quotaShares(dice, parties, false);
            case 1 -> quotaShares(dice, 2, true);
            case 2 -> lines(dice, parties, "Independent");
            case 3 -> lines(dice, parties, "Comonotone");
            case 4 -> lines(dice, Math.min(3, parties), "CommonShock");
            case 5 -> peaks(dice);
            default -> stopLoss(dice);
        };
    }

    /** The least total that meets a target. */
    double capital(double target) {
        return bisected(total -> ruin.applyAsDouble(best.apply(total)) <= target, 1e4);
    }

    /** Halves of what is left, of an exponential loss in one period or of such claims for ever, with premiums in proportion. */
    private static ClosedFormModel quotaShares(Dice dice, int parties, boolean forEver) {
        double mean = AtomModel.tenths(dice, 1, 10);
        double[] shares = IntStream.range(0, parties)
                .mapToDouble(k -> Math.pow(0.5, k == 0 ? parties - 1 : k))
                .toArray();
        String terms = "treaty=InOrder(of=" + Collections.nCopies(parties - 1, "QuotaShare(ceded=0.5)")
                + "), loading=0.25, reinsurerLoading=0.25)";
        ToDoubleFunction<double[]> gross = reserves -> IntStream.range(0, parties)
                .mapToDouble(k -> reserves[k] / shares[k])
                .min()
                .orElseThrow();
        return new ClosedFormModel(
                (forEver ? "Continuous(rate=1, severity=" : "Periodic(loss=") + "Exponential(mean=" + mean + "), "
                        + terms,
                forEver ? "ultimate" : "1",
                reserves -> forEver
                        ? 0.8 * Math.exp(-0.2 * gross.applyAsDouble(reserves) / mean)
                        : Math.exp(-1.25 - gross.applyAsDouble(reserves) / mean),
                total -> Arrays.stream(shares).map(share -> share * total).toArray());
    }

    /** Line k is ruined with a chance of first · exp(-reserve / scale k). */
    private static ClosedFormModel lines(Dice dice, int lines, String kind) {
        boolean forEver = kind.equals("CommonShock");
        boolean ridge = kind.equals("Comonotone");
        double[] means = IntStream.range(0, lines)
                .mapToDouble(k -> AtomModel.tenths(dice, 1, 6))
                .toArray();
        double[] scales =
                Arrays.stream(means).map(mean -> forEver ? 3 * mean : mean).toArray();
        double first = forEver ? 1 / 1.5 : Math.exp(-1.5);
        List<String> laws = Arrays.stream(means)
                .mapToObj(mean -> "Exponential(mean=" + mean + ")")
                .toList();
        // Lagrange: the odds of a line's ruin are in proportion to its scale.
        DoubleFunction<double[]> at = level -> Arrays.stream(scales)
                .map(scale -> ridge
                        ? scale * level
                        : Math.max(0, scale * Math.log(first * (1 + Math.exp(level - 10) / scale))))
                .toArray();
        return new ClosedFormModel(
                forEver
                        ? "CommonShock(rates=" + Collections.nCopies(lines, 1) + ", shockRate=0, severities=" + laws
                                + ", loading=0.5)"
                        : "Periodic(loss=" + kind + "(of=" + laws + "), loading=0.5)",
                forEver ? "ultimate" : "1",
                reserves -> IntStream.range(0, lines)
                        .mapToDouble(k -> first * Math.exp(-reserves[k] / scales[k]))
                        .reduce(0, (a, b) -> ridge ? Math.max(a, b) : a + b - a * b),
                total -> at.apply(
                        bisected(level -> Arrays.stream(at.apply(level)).sum() >= total, 500)));
    }

    /** One exponential loss under a layer: each party bears a loss up to an amount, which jumps as its funds pass the retention or the limit. */
    private static ClosedFormModel stopLoss(Dice dice) {
        double retention = AtomModel.tenths(dice, 2, 8);
        double limit = AtomModel.tenths(dice, 1, 8);
        ToDoubleFunction<double[]> ruin = reserves -> Math.exp(-Math.min(
                        reserves[0] + 1.5 + (reserves[0] + 1.5 >= retention - 1e-9 ? limit : 0),
                        reserves[1] + 0.5 >= limit - 1e-9 ? Double.POSITIVE_INFINITY : retention + reserves[1] + 0.5)
                / 3);
        return new ClosedFormModel(
                "Periodic(loss=Exponential(mean=3), treaty=StopLoss(retention=" + retention + ", limit=" + limit
                        + "), premium=2, reinsurerPremium=0.5)",
                "1",
                ruin,
                total -> DoubleStream.of(total, retention - 1.5, total - limit + 0.5)
                        .filter(own -> own >= 0 && own <= total)
                        .mapToObj(own -> new double[] {own, total - own})
                        .min(Comparator.comparingDouble(ruin))
                        .orElseThrow());
    }

    /** Two independent lines, each with two narrow peaks in an exponential tail, so that ruin has several dips. A fine grid finds the least. */
    private static ClosedFormModel peaks(Dice dice) {
        double[][] starts = Stream.generate(
                        () -> new double[] {AtomModel.tenths(dice, 1, 4), AtomModel.tenths(dice, 4, 9)})
                .limit(2)
                .toArray(double[][]::new);
        ToDoubleBiFunction<double[], Double> survival = (own, reserve) -> 0.9 * (1 - Math.exp(-reserve))
                + 0.08 * Math.max(0, Math.min(1, (reserve - own[0]) / 0.25))
                + 0.02 * Math.max(0, Math.min(1, (reserve - own[1]) / 0.25));
        ToDoubleFunction<double[]> ruin = reserves ->
                1 - survival.applyAsDouble(starts[0], reserves[0]) * survival.applyAsDouble(starts[1], reserves[1]);
        List<String> laws = Arrays.stream(starts)
                .map(own -> "Mixture(of=[Exponential(mean=1), Uniform(min=" + own[0] + ", max=" + (own[0] + 0.25)
                        + "), Uniform(min=" + own[1] + ", max=" + (own[1] + 0.25) + ")], weights=[0.9, 0.08, 0.02])")
                .toList();
        return new ClosedFormModel(
                "Periodic(loss=Independent(of=" + laws + "), premium=[0, 0])",
                "1",
                ruin,
                total -> DoubleStream.concat(
                                IntStream.rangeClosed(0, 2000).mapToDouble(k -> total * k / 2000),
                                DoubleStream.concat(
                                        Arrays.stream(starts[0]).map(start -> start + 0.25),
                                        Arrays.stream(starts[1]).map(start -> total - start - 0.25)))
                        .filter(own -> own >= 0 && own <= total)
                        .mapToObj(own -> new double[] {own, total - own})
                        .min(Comparator.comparingDouble(ruin))
                        .orElseThrow());
    }

    private static double bisected(DoublePredicate holds, double most) {
        double low = 0;
        double high = most;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            boolean met = holds.test(middle);
            low = met ? low : middle;
            high = met ? middle : high;
        }
        return high;
    }
}
