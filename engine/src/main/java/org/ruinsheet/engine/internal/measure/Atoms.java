package org.ruinsheet.engine.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.KthSelector;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Moments;

/** Point masses, by rising value. Values that are equal as decimals are merged. */
public final class Atoms {
    public static final Atoms NONE = new Atoms(new double[0], new double[0]);

    private final double[] values;
    private final double[] masses;

    private volatile @Nullable RunningSums sums;

    private Atoms(double[] values, double[] masses) {
        this.values = values;
        this.masses = masses;
    }

    public static Atoms at(double value, double mass) {
        return of(new double[] {value}, new double[] {mass});
    }

    /** From values in any order; those without mass are left out. */
    public static Atoms of(double[] values, double[] masses) {
        double[] distinct = values.clone();
        Arrays.sort(distinct);
        int count = 0;
        for (double value : distinct) {
            if (count == 0 || !Decimals.atMost(value, distinct[count - 1])) {
                distinct[count++] = value;
            }
        }
        double[] merged = new double[count];
        for (int i = 0, at = 0; i < values.length; i++) {
            // Values often come in order already, and then need no search.
            at += at + 1 < count && distinct[at + 1] <= values[i] ? 1 : 0;
            if (values[i] < distinct[at] || (at + 1 < count && distinct[at + 1] <= values[i])) {
                int found = Arrays.binarySearch(distinct, 0, count, values[i]);
                at = found >= 0 ? found : -found - 2;
            }
            merged[at] += masses[i];
        }
        return new Atoms(Arrays.copyOf(distinct, count), merged).heavierThan(0);
    }

    public int count() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public double mass(int index) {
        return masses[index];
    }

    public double total() {
        return Vectors.sum(masses);
    }

    /** How many lie at or below x. */
    public int countAtMost(double x) {
        int found = Arrays.binarySearch(values, x);
        int count = found >= 0 ? found + 1 : -found - 1;
        return count < values.length && Decimals.atMost(values[count], x) ? count + 1 : count;
    }

    /** The mass at exactly x. */
    public double massAt(double x) {
        int last = countAtMost(x) - 1;
        return last >= 0 && Decimals.atMost(x, values[last]) ? masses[last] : 0;
    }

    /** The mass at or below x. */
    public double massAtMost(double x) {
        return sums().before(countAtMost(x));
    }

    public double massAbove(double x) {
        return sums().from(countAtMost(x));
    }

    /** The moments of atoms whose masses sum to 1. */
    public Moments moments() {
        double mean = count() == 1 ? values[0] : Vectors.dot(values, 0, masses, 0, count());
        double variance = 0;
        double third = 0;
        for (int i = 0; i < values.length; i++) {
            double gap = values[i] - mean;
            variance += masses[i] * gap * gap;
            third += masses[i] * gap * gap * gap;
        }
        return new Moments(mean, variance, third);
    }

    private RunningSums sums() {
        RunningSums known = sums;
        if (known == null) {
            known = new RunningSums(masses);
            sums = known;
        }
        return known;
    }

    public Atoms scaled(double factor) {
        return factor == 0 ? NONE : new Atoms(values, Vectors.scaled(masses, factor));
    }

    public Atoms mapped(DoubleUnaryOperator map) {
        double[] moved = new double[values.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = map.applyAsDouble(values[i]);
        }
        return of(moved, masses);
    }

    public static Atoms sum(List<Atoms> parts) {
        double[] values = new double[parts.stream().mapToInt(Atoms::count).sum()];
        double[] masses = new double[values.length];
        int at = 0;
        for (Atoms part : parts) {
            System.arraycopy(part.values, 0, values, at, part.count());
            System.arraycopy(part.masses, 0, masses, at, part.count());
            at += part.count();
        }
        return of(values, masses);
    }

    /** Those above {@code from} and at or below {@code to}. */
    public Atoms between(double from, double to) {
        int first = countAtMost(from);
        return slice(first, Math.max(first, countAtMost(to)));
    }

    /** Those from the index {@code first} up to, but not with, {@code end}. */
    public Atoms slice(int first, int end) {
        return new Atoms(Arrays.copyOfRange(values, first, end), Arrays.copyOfRange(masses, first, end));
    }

    public Atoms heavierThan(double least) {
        double[] keptValues = new double[values.length];
        double[] keptMasses = new double[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(masses[i]) > least) {
                keptValues[count] = values[i];
                keptMasses[count++] = masses[i];
            }
        }
        return count == values.length
                ? this
                : new Atoms(Arrays.copyOf(keptValues, count), Arrays.copyOf(keptMasses, count));
    }

    /** The heaviest, at most {@code most} of them. */
    public Atoms heaviest(int most) {
        if (values.length <= most) {
            return this;
        }
        return heavierThan(new KthSelector().select(masses.clone(), null, masses.length - most - 1));
    }

    /** The atoms of the sum of two amounts, with the given mass for each pair; pairs up to {@code least} are left out. */
    public Atoms paired(Atoms other, DoubleBinaryOperator mass, double least) {
        double[] sums = new double[values.length * other.values.length];
        double[] joint = new double[sums.length];
        int at = 0;
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < other.values.length; j++) {
                sums[at] = values[i] + other.values[j];
                joint[at] = mass.applyAsDouble(masses[i], other.masses[j]);
                at += joint[at] > least ? 1 : 0;
            }
        }
        return of(Arrays.copyOf(sums, at), Arrays.copyOf(joint, at));
    }

    /** The largest amount of which every value is a multiple: 0 if there is none, and infinite if all are zero. */
    public double grain() {
        double grain = 0;
        for (double value : values) {
            if (value != 0 && Double.isFinite(value)) {
                grain = Decimals.commonDivisor(grain, Math.abs(value), 0);
                if (grain == 0) {
                    return 0;
                }
            }
        }
        return grain == 0 ? Double.POSITIVE_INFINITY : grain;
    }
}
