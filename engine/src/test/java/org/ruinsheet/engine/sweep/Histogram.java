package org.ruinsheet.engine.sweep;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A mixture of uniform laws, whose expectations have closed forms. */
record Histogram(List<Band> bands) {
    record Band(double min, double max, double weight) {}

    /** From zero, or as narrow as the total of a large book, with two bands in its tail. */
    static Histogram draw(Dice dice) {
        double least = dice.oneIn(3) ? dice.pick(50, 400) : 0;
        return new Histogram(Stream.of(0.8, 0.15, 0.05)
                .map(weight -> {
                    double min = least + (weight > 0.5 ? 0 : AtomModel.tenths(dice, 1, 9));
                    return new Band(min, min + AtomModel.tenths(dice, weight > 0.5 ? 2 : 0.5, 5), weight);
                })
                .toList());
    }

    double least() {
        return bands.get(0).min;
    }

    double mean() {
        return upTo(Double.POSITIVE_INFINITY, x -> x * x / 2);
    }

    double cdf(double amount) {
        return upTo(amount, x -> x);
    }

    /** What the loss is expected to leave of an amount. */
    double left(double amount) {
        return amount * cdf(amount) - upTo(amount, x -> x * x / 2);
    }

    /** E[f(X); X ≤ amount], from an antiderivative of f. */
    double upTo(double amount, DoubleUnaryOperator integral) {
        double sum = 0;
        for (Band band : bands) {
            double end = Math.max(band.min, Math.min(amount, band.max));
            sum += band.weight
                    * (integral.applyAsDouble(end) - integral.applyAsDouble(band.min))
                    / (band.max - band.min);
        }
        return sum;
    }

    String text() {
        return "Mixture(of="
                + bands.stream()
                        .map(band -> "Uniform(min=" + band.min + ", max=" + band.max + ")")
                        .toList()
                + ", weights=" + bands.stream().map(Band::weight).toList() + ")";
    }
}
