package org.ruinsheet.engine.internal.sampling;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.laws.QuantileTables;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.law.Copula;
import org.ruinsheet.engine.law.Gamma;

/** Draws the successive claims of a model in continuous time. */
public final class ClaimSamplers {
    private ClaimSamplers() {}

    /** Writes the parts of claim n, before any treaty. A path asks with n = 0, 1, 2 and so on. */
    public static ObjIntConsumer<double[]> of(ClaimSequence claims, UniformRandomProvider random, Budget budget) {
        if (claims.parts() > 1) {
            List<Consumer<double[]>> each = claims.laws().stream()
                    .map(law -> Samplers.vectors(law, random, budget))
                    .toList();
            return (claim, n) -> each.get(Math.min(n, each.size() - 1)).accept(claim);
        }
        IntToDoubleFunction gross = gross(claims, random, budget);
        return (claim, n) -> claim[0] = gross.applyAsDouble(n);
    }

    /** About how many random numbers a claim takes. */
    public static double draws(ClaimSequence claims) {
        return claims.copula() != null
                ? 5
                : claims.laws().stream().mapToDouble(Samplers::draws).max().orElseThrow();
    }

    private static IntToDoubleFunction gross(ClaimSequence claims, UniformRandomProvider random, Budget budget) {
        Copula copula = claims.copula();
        if (copula != null) {
            Copula.Draws levels = copula.sampler(random);
            DoubleUnaryOperator[] amounts = claims.laws().stream()
                    .map(law -> QuantileTables.inverse(law, budget))
                    .toArray(DoubleUnaryOperator[]::new);
            return n -> {
                if (n == 0) {
                    levels.restart();
                }
                return amounts[Math.min(n, amounts.length - 1)].applyAsDouble(levels.nextTail());
            };
        }
        DoubleSupplier[] each = claims.laws().stream()
                .map(law -> Samplers.of(law, random, budget))
                .toArray(DoubleSupplier[]::new);
        DoubleSupplier common = claims.divisor() > 0 ? new Gamma(claims.divisor(), 1).sampler(random) : () -> 1;
        double[] divisor = new double[1];
        return n -> {
            divisor[0] = n == 0 ? Math.max(1e-200, common.getAsDouble()) : divisor[0];
            return each[Math.min(n, each.length - 1)].getAsDouble() / divisor[0];
        };
    }
}
