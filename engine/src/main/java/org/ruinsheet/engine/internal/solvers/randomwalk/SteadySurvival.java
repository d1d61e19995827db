package org.ruinsheet.engine.internal.solvers.randomwalk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.question.Method;

/** The chance that a surplus stays at or above zero for ever, when the premium and the law of the loss no longer change. */
public final class SteadySurvival {
    /** The cells across the widest loss that the mean of a rounded law is summed over. */
    private static final int MEAN_CELLS = 1 << 16;

    private static final int PROBE = 1024;
    private static final double MOST_EXACT = 2e5;

    private final Loss loss;
    private final int parties;
    private final double premium;
    private final double mean;
    private final LossAtoms lossAtoms;
    private double deviation = Double.NaN;

    /** For the summed surplus of a set of parties, given as a bit mask. */
    SteadySurvival(Loss loss, double[] means, int parties, double premium, Budget budget) {
        this.loss = loss;
        this.parties = parties;
        this.premium = premium;
        mean = Arrays.stream(Parties.members(parties))
                .mapToDouble(party -> means[party])
                .sum();
        lossAtoms = loss.atoms(parties, budget);
    }

    /** Whether the function is a step function that {@link #unrounded} gives exactly. */
    public boolean isExact(double most) {
        return isConstant(mean) || exactSpan(most) > 0;
    }

    /** A bound on the function's jumps, which it has where an atom of the loss exceeds the premium. */
    public double largestJump() {
        return lossAtoms.period().between(premium, Double.MAX_VALUE).total();
    }

    /** Whether no loss ever exceeds the premium. */
    public boolean isSafe() {
        return isConstant(mean) && constant(mean) == 1;
    }

    /** Whether ruin is certain from any surplus. */
    public boolean isHopeless() {
        return isConstant(mean) && constant(mean) == 0;
    }

    public double premium() {
        return premium;
    }

    /** The premium less the mean loss. */
    public double drift() {
        return premium - mean;
    }

    /** The standard deviation of the loss without its far tail, which may have none; for a loss that is not always zero. */
    public double deviation(Budget budget) {
        for (double top = 2 * premium; Double.isNaN(deviation); top *= 4) {
            double span = top / PROBE;
            Line line = kernel(Mesh.approximating(axis(span, PROBE)), budget);
            double beyond = mean - span * line.moment() - top * (1 - line.total());
            double shortfall = line.dot(Line.of(0, PROBE, cell -> Math.max(0, mean - cell * span)));
            if (beyond <= shortfall / 5 || top > 1000 * premium) {
                double variance = line.dot(Line.of(0, PROBE, cell -> Math.pow(cell * span - mean, 2)));
                deviation = Math.max(span, Math.sqrt(Math.max(0, variance)));
            }
        }
        return deviation;
    }

    /** For surpluses up to {@code most}, with an error that falls by four from level to level. */
    public DoubleUnaryOperator unrounded(double most, int level, Budget budget) {
        if (isConstant(mean)) {
            return surplus -> constant(mean);
        }
        double exact = exactSpan(most);
        double span = exact > 0 ? exact : Math.scalb(premium / Math.ceil(premium / firstSpan(most, budget)), -level);
        double[] cdf = maximum(
                cap -> kernel(Mesh.approximating(axis(span, cap)), budget), span, mean, most + 4 * span, budget);
        if (exact > 0) {
            return surplus -> cdf[Math.max(0, Math.min(cdf.length - 1, Decimals.floor(surplus + 1e-9 * span, span)))];
        }
        // Cell j holds the amounts up to j + ½.
        return surplus -> {
            double position = surplus / span - 0.5;
            int first = (int) Math.max(0, Math.min(cdf.length - 4, Math.floor(position) - 1));
            return Vectors.dot(Vectors.lagrange(4, position - first), 0, cdf, first, 4);
        };
    }

    /** The exact function for the rounded loss. */
    public DoubleUnaryOperator rounded(double most, Method.Lattice method, Budget budget) {
        double span = method.span();
        double roundedMean = loss.roundedMean(parties, mean, method, MEAN_CELLS, budget);
        if (premium <= roundedMean * (1 + 1e-12)) {
            boolean safe = kernel(Mesh.literal(axis(span, Decimals.floor(premium, span)), method), budget)
                            .total()
                    > 1 - 1e-13;
            return surplus -> safe ? 1 : 0;
        }
        double unit = Decimals.commonDivisor(premium, span, span / 200);
        if (unit == 0) {
            throw new RuinException("method: for the horizon \"ultimate\", the premium of " + Numbers.brief(premium, 9)
                    + " must be a multiple of span, or of a simple fraction of it; round the premium, or use Auto.");
        }
        int ratio = (int) Math.rint(span / unit);
        double[] cdf = maximum(
                cap -> {
                    Line coarse = kernel(Mesh.literal(axis(span, cap / ratio), method), budget);
                    return Line.of(
                            coarse.first() * ratio,
                            coarse.last() * ratio,
                            cell -> cell % ratio == 0 ? coarse.at(cell / ratio) : 0);
                },
                unit,
                roundedMean,
                most,
                budget);
        return surplus -> cdf[Math.max(0, Math.min(cdf.length - 1, Decimals.floor(surplus + 1e-9 * unit, unit)))];
    }

    /** A premium that does not exceed the expected loss leaves no chance, unless the loss is always just that. */
    private boolean isConstant(double expected) {
        return premium <= expected * (1 + 1e-12) || Double.isInfinite(lossAtoms.grain());
    }

    private double constant(double expected) {
        return lossAtoms.period().massAt(expected) > 1 - 1e-12 && Decimals.atMost(expected, premium) ? 1 : 0;
    }

    private double exactSpan(double most) {
        double unit = lossAtoms.grain() > 0 && Double.isFinite(lossAtoms.grain())
                ? Decimals.commonDivisor(lossAtoms.grain(), premium, 0)
                : 0;
        return unit > 0 && (most + 8 * premium) / unit <= MOST_EXACT ? unit : 0;
    }

    private double firstSpan(double most, Budget budget) {
        return Math.max(most / 4096, Math.min(premium, deviation(budget)) / 12);
    }

    private double[] maximum(IntFunction<Line> losses, double span, double expected, double most, Budget budget) {
        int gain = budget.allocate(premium / span + 0.5);
        int last = budget.allocate(most / span + 1);
        Line near = losses.apply(gain + last);
        int depth = gain - (near.isEmpty() ? 0 : Math.min(gain, near.first()));
        return WalkMaximum.cdf(
                cell -> losses.apply(cell + gain).shifted(-gain), expected / span - gain, last, depth, budget);
    }

    private List<Mesh.Axis> axis(double span, int cap) {
        return List.of(new Mesh.Axis(parties, span, cap));
    }

    private Line kernel(Mesh mesh, Budget budget) {
        return loss.line(mesh, budget);
    }
}
