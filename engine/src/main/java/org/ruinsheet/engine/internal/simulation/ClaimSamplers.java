package org.ruinsheet.engine.internal.simulation;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.joint.QuantileTables;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.law.Copula;
import org.ruinsheet.engine.law.FGM;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Severity;
import org.ruinsheet.engine.question.Horizon;

/** Draws the successive claims of a model in continuous time. */
public final class ClaimSamplers {
    private ClaimSamplers() {}

    /** Adds each party's share of claim n to its losses. A path asks with n = 0, 1, 2 and so on. */
    public static ObjIntConsumer<double[]> of(Continuous model, UniformRandomProvider random) {
        if (model.severity() instanceof Severity.ByClaim laws && laws.parts() > 1) {
            List<Consumer<double[]>> each =
                    laws.of().stream().map(law -> Samplers.vectors(law, random)).toList();
            double[] claim = new double[laws.parts()];
            return (losses, n) -> {
                each.get(Math.min(n, each.size() - 1)).accept(claim);
                for (int party = 0; party < claim.length; party++) {
                    losses[party] += Math.max(0, claim[party]);
                }
            };
        }
        Curve[] shares = Cession.of(model.treaty(), null).shares().toArray(Curve[]::new);
        IntToDoubleFunction gross = gross(model, random);
        return (losses, n) -> {
            double claim = gross.applyAsDouble(n);
            for (int party = 0; party < shares.length; party++) {
                losses[party] += shares[party].at(claim);
            }
        };
    }

    /** Refuses a copula that cannot tie together as many claims as the horizon may hold. */
    public static void requireLength(Continuous model, Horizon horizon) {
        Copula copula = model.dependence();
        int most = copula == null ? Integer.MAX_VALUE : copula.mostParts();
        if (copula != null
                && most < Integer.MAX_VALUE
                && !(horizon instanceof Horizon.Claims claims && claims.count() <= most)) {
            throw new RuinException("dependence: "
                    + (copula instanceof FGM
                            ? "FGM serves pairs only"
                            : "Gaussian with this rho ties " + most + " claims at most")
                    + ", and the horizon may hold more. Use Clayton, RotatedClayton or Gaussian with one rho of 0 or more, or the horizon \""
                    + most + " claims\".");
        }
    }

    /** About how many random numbers a claim takes. */
    static double draws(Continuous model) {
        if (model.dependence() != null) {
            return 5;
        }
        return model.severity() instanceof Severity.ByClaim laws
                ? laws.of().stream().mapToDouble(Samplers::draws).max().orElseThrow()
                : 2;
    }

    private static IntToDoubleFunction gross(Continuous model, UniformRandomProvider random) {
        if (model.severity() instanceof Severity.InvertedDirichlet law) {
            DoubleSupplier common = new Gamma(law.shape0(), 1).sampler(random);
            IntToDoubleFunction own = inTurn(
                    law.shape().stream().map(shape -> new Gamma(shape, 1)).toList(), random);
            double[] divisor = new double[1];
            return n -> {
                divisor[0] = n == 0 ? Math.max(1e-200, common.getAsDouble()) : divisor[0];
                return own.applyAsDouble(n) / divisor[0];
            };
        }
        List<Law> laws = ((Severity.ByClaim) model.severity()).of();
        if (model.dependence() == null) {
            return inTurn(laws, random);
        }
        Copula.Draws levels = model.dependence().sampler(random);
        DoubleUnaryOperator[] amounts =
                laws.stream().map(QuantileTables::inverse).toArray(DoubleUnaryOperator[]::new);
        return n -> {
            if (n == 0) {
                levels.restart();
            }
            return amounts[Math.min(n, amounts.length - 1)].applyAsDouble(levels.nextTail());
        };
    }

    private static IntToDoubleFunction inTurn(List<? extends Law> laws, UniformRandomProvider random) {
        DoubleSupplier[] each =
                laws.stream().map(law -> Samplers.of(law, random)).toArray(DoubleSupplier[]::new);
        return n -> each[Math.min(n, each.length - 1)].getAsDouble();
    }
}
