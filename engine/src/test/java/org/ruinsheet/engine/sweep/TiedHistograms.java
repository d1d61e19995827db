package org.ruinsheet.engine.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines without premiums, in one period. They are independent, or tied by Clayton's copula with theta 1. */
record TiedHistograms(List<Histogram> lines, boolean tied) {
    static final double DISCOUNT = 0.05;

    static TiedHistograms draw(Dice dice, boolean tied) {
        return new TiedHistograms(
                Stream.generate(() -> Histogram.draw(dice))
                        .limit(dice.pick(3, 4, 4))
                        .toList(),
                tied);
    }

    String text() {
        return "Periodic(loss=" + (tied ? "Joint(copula=Clayton(theta=1), of=" : "Independent(of=")
                + lines.stream().map(Histogram::text).toList() + "), premium="
                + Collections.nCopies(lines.size(), 0) + ")";
    }

    /** That so many lines or more are ruined. The chance that j or more survive is Σ (-1)^(i-j) C(i-1, j-1) S(i), by Waring's formula. */
    ToDoubleFunction<double[]> ruin(int count) {
        int size = lines.size();
        int safe = size - count + 1;
        double[] weights = new double[size + 1];
        weights[safe] = 1;
        for (int i = safe + 1; i <= size; i++) {
            weights[i] = -weights[i - 1] * (i - 1) / (i - safe);
        }
        return reserves -> {
            double[] joint = new double[1 << size];
            joint[0] = 1;
            double survival = 0;
            for (int k = 0; k < size; k++) {
                double own = lines.get(k).cdf(reserves[k]);
                for (int set = 0; set < 1 << k; set++) {
                    double both = joint[set] * own;
                    joint[set | 1 << k] = tied && both > 0 ? both / (joint[set] + own - both) : both;
                    survival += weights[Integer.bitCount(set) + 1] * joint[set | 1 << k];
                }
            }
            return 1 - survival;
        };
    }

    /** The expected penalty of independent lines, always or only if the first is ruined alone. */
    ToDoubleFunction<double[]> penalty(String name, boolean firstAlone) {
        return reserves -> {
            // Of the lines after the first: the chance that all survive, their surplus times that, and their means.
            double safe = 1;
            double kept = 0;
            double surplus = 0;
            double lacking = 0;
            for (int k = 1; k < lines.size(); k++) {
                double own = lines.get(k).cdf(reserves[k]);
                double left = lines.get(k).left(reserves[k]);
                kept = kept * own + left * safe;
                safe *= own;
                surplus += reserves[k] - lines.get(k).mean();
                lacking += left - reserves[k] + lines.get(k).mean();
            }
            double first = lines.get(0).cdf(reserves[0]);
            double left = lines.get(0).left(reserves[0]);
            double lack = left - reserves[0] + lines.get(0).mean();
            return Math.exp(-DISCOUNT)
                    * switch (name) {
                        case "One" -> firstAlone ? (1 - first) * safe : 1 - first * safe;
                        case "Deficit" -> firstAlone ? lack * safe : lack + lacking;
                        default ->
                            firstAlone
                                    ? (1 - first) * kept - lack * safe
                                    : surplus + left - lack - left * safe - kept * first;
                    };
        };
    }

    /** Over the splits in which all lines but one hold nothing, or a whole number of tenths within their range, where all kinks lie. */
    double least(double total, ToDoubleFunction<double[]> objective) {
        double[][] amounts = lines.stream()
                .map(line -> DoubleStream.concat(
                                DoubleStream.of(0),
                                IntStream.rangeClosed(1, 140).mapToDouble(k -> line.least() + k / 10.0))
                        .toArray())
                .toArray(double[][]::new);
        return IntStream.range(0, lines.size())
                .mapToDouble(rest -> least(amounts, new double[lines.size()], 0, rest, total, objective))
                .min()
                .orElseThrow();
    }

    private static double least(
            double[][] amounts, double[] split, int line, int rest, double left, ToDoubleFunction<double[]> objective) {
        if (line == split.length) {
            split[rest] = left;
            return objective.applyAsDouble(split);
        }
        double least = Double.POSITIVE_INFINITY;
        for (double amount : line == rest ? Arrays.copyOf(amounts[line], 1) : amounts[line]) {
            if (amount <= left) {
                split[line] = amount;
                least = Math.min(least, least(amounts, split, line + 1, rest, left - amount, objective));
            }
        }
        return least;
    }
}
