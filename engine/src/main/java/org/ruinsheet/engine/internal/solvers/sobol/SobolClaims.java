package org.ruinsheet.engine.internal.solvers.sobol;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.laws.QuantileTables;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Normals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.sampling.ClaimSamplers;
import org.ruinsheet.engine.law.Clayton;
import org.ruinsheet.engine.law.Copula;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Gaussian;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.RotatedClayton;

/** Successive claims as quantiles at the coordinates of digitally shifted Sobol points. Joint claims are drawn at random. */
final class SobolClaims {
    private static final double UNIT = 0x1p-52;

    private final SobolSequenceGenerator points;
    private final long[] shifts;
    private final Curve[] shares;
    private final @Nullable Copula copula;
    private final @Nullable ObjIntConsumer<double[]> drawn;
    private final double[] parts;
    private final @Nullable DoubleUnaryOperator divisors;
    private final DoubleUnaryOperator[] amounts;
    private double[] point = new double[0];
    private double divisor = 1;

    /** What the earlier claims say of the next under the copula. */
    private double memory;

    SobolClaims(ClaimSequence sequence, int most, UniformRandomProvider random, Budget budget) {
        points = new SobolSequenceGenerator(most + 1);
        shifts = random.longs(most + 1).map(bits -> bits >>> 12).toArray();
        shares = sequence.cession().shares().toArray(Curve[]::new);
        copula = sequence.copula();
        parts = new double[sequence.parts()];
        drawn = sequence.parts() > 1 ? ClaimSamplers.of(sequence, random, budget) : null;
        List<Law> laws = drawn != null ? List.of() : sequence.laws();
        amounts = laws.stream()
                .limit(most)
                .map(next -> QuantileTables.inverse(next, budget))
                .toArray(DoubleUnaryOperator[]::new);
        divisors = sequence.divisor() > 0 ? QuantileTables.inverse(new Gamma(sequence.divisor(), 1), budget) : null;
    }

    void restart() {
        point = points.nextVector();
        memory = 0;
        divisor = divisors == null ? 1 : Math.max(1e-200, divisors.applyAsDouble(level(0)));
    }

    /** Adds each party's share of claim n, counted from 0, to its losses. */
    void add(double[] losses, int n) {
        if (drawn != null) {
            drawn.accept(parts, n);
            Vectors.addScaled(losses, 1, parts);
            return;
        }
        double claim =
                amounts[Math.min(n, amounts.length - 1)].applyAsDouble(tail(n, level(divisors == null ? n : n + 1)))
                        / divisor;
        for (int party = 0; party < shares.length; party++) {
            losses[party] += shares[party].at(claim);
        }
    }

    private double level(int coordinate) {
        return (((long) (point[coordinate] / UNIT) ^ shifts[coordinate]) + 0.5) * UNIT;
    }

    /** Inverts the law of the next level given the earlier ones (Rosenblatt, 1952). */
    private double tail(int n, double level) {
        if (copula == null) {
            return level;
        }
        if (copula instanceof Gaussian gaussian) {
            double rho = gaussian.correlation(0, 1);
            double slope = n == 0 ? 0 : rho / (1 + (n - 1) * rho);
            double score = slope * memory + Math.sqrt(Math.max(0, 1 - n * rho * slope)) * Normals.score(level);
            memory += score;
            return Normals.tail(score);
        }
        if (!(copula instanceof Clayton || copula instanceof RotatedClayton)) {
            throw Abandoned.unsupported("a Gaussian, Clayton or RotatedClayton copula");
        }
        // In logarithms: memory is that of 1 + Σ (u^(-theta) - 1), and own that of the next term.
        double theta = copula instanceof Clayton clayton ? clayton.theta() : ((RotatedClayton) copula).theta();
        double growth = -Math.log(level) / (1 / theta + n);
        double own = memory + (growth > 40 ? growth : Math.log(Math.expm1(growth)));
        memory += growth;
        double log = -(own > 40 ? own : Math.log1p(Math.exp(own))) / theta;
        return copula instanceof Clayton ? -Math.expm1(log) : Math.exp(log);
    }
}
