package org.ruinsheet.engine.internal.fit;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Empirical;
import org.ruinsheet.engine.law.Moments;

/** Distinct observations in rising order, each with its weight, that could be seen only between two bounds. */
public final class Sample {
    /** When observations are pooled, a pool holds at most this share of those between it and the nearer end. */
    private static final double POOL_SHARE = 0.04;

    /** And it spans at most this share of their range, on a log scale. */
    private static final double POOL_WIDTH = 0.005;

    private final Atoms atoms;
    private final double from;
    private final double to;
    private final double size;

    private Sample(Atoms atoms, double from, double to) {
        this.atoms = atoms;
        this.from = from;
        this.to = to;
        size = atoms.total();
    }

    public static Sample all(Empirical observed) {
        if (observed.parts() > 1) {
            throw new RuinException(
                    "losses must be one column, but has " + observed.parts() + "; fit each line by itself.");
        }
        return new Sample(
                Atoms.of(observed.amounts(0), observed.weights()), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Sample above(Empirical losses, OptionalDouble threshold) {
        Sample all = all(losses);
        if (threshold.isEmpty()) {
            if (all.least() == 0) {
                throw new RuinException(
                        "losses holds " + Numbers.brief(all.weight(0), 9)
                                + " of exactly 0, which no family of amounts gives."
                                + " Give the threshold 0 ({0} in Calc) for the law of a claim above 0, and count only those claims.");
            }
            return all;
        }
        double from = threshold.getAsDouble();
        Checks.nonNegative("threshold", from);
        Atoms kept = all.atoms.between(from, all.to);
        Checks.that(kept.count() > 0, "threshold", "below the largest loss, " + Numbers.exact(all.most()), from);
        return new Sample(kept, from, all.to);
    }

    public static Sample counts(Empirical counts) {
        Sample all = all(counts);
        for (int i = 0; i < all.distinct(); i++) {
            Checks.whole("Each count", all.value(i), 0, (int) CountLaw.MOST_MEAN);
        }
        return all;
    }

    public Sample upTo(double top) {
        return new Sample(atoms.between(from, top), from, top);
    }

    Sample positive() {
        return new Sample(atoms.between(0, to), 0, to);
    }

    /** The number of observations, which is the sum of the weights. */
    public double size() {
        return size;
    }

    public double least() {
        return value(0);
    }

    public double most() {
        return value(distinct() - 1);
    }

    /** The threshold; negative infinity for none. */
    double from() {
        return from;
    }

    double to() {
        return to;
    }

    int distinct() {
        return atoms.count();
    }

    double value(int index) {
        return atoms.value(index);
    }

    double weight(int index) {
        return atoms.mass(index);
    }

    double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < distinct(); i++) {
            sum += weight(i) * function.applyAsDouble(value(i));
        }
        return sum / size;
    }

    double variance(DoubleUnaryOperator function) {
        double mean = mean(function);
        return mean(x -> Math.pow(function.applyAsDouble(x) - mean, 2));
    }

    /**
     * About a thousand positive amounts that give the same mean of any smooth function, so that a search costs the same
     * for a million claims. Close neighbours are pooled into the two points of Gauss's rule, which keep three moments.
     */
    Sample pooled() {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        double ratio = Math.pow(most() / least(), POOL_WIDTH);
        for (int start = 0, end; start < distinct(); start = end) {
            double last = start + POOL_SHARE * Math.min(start, distinct() - start);
            end = start + 1;
            while (end < last && value(end) < ratio * value(start)) {
                end++;
            }
            Atoms pool = atoms.slice(start, end);
            if (pool.count() > 2) {
                pool = gauss(pool);
            }
            for (int i = 0; i < pool.count(); i++) {
                values.add(pool.value(i));
                weights.add(pool.mass(i));
            }
        }
        return new Sample(Atoms.of(values.build().toArray(), weights.build().toArray()), from, to);
    }

    private static Atoms gauss(Atoms pool) {
        double total = pool.total();
        Moments moments = pool.scaled(1 / total).moments();
        double half = moments.skewness() / 2;
        double root = Math.hypot(1, half);
        double deviation = moments.standardDeviation();
        return Atoms.of(
                new double[] {moments.mean() + deviation * (half - root), moments.mean() + deviation * (half + root)},
                new double[] {total * (root + half) / (2 * root), total * (root - half) / (2 * root)});
    }
}
