package org.ruinsheet.engine.internal.simulation;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Severity;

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
                Vectors.addScaled(losses, 1, claim);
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

    /** About how many random numbers a claim takes. */
    static double draws(Continuous model) {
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
        return inTurn(((Severity.ByClaim) model.severity()).of(), random);
    }

    private static IntToDoubleFunction inTurn(List<? extends Law> laws, UniformRandomProvider random) {
        DoubleSupplier[] each =
                laws.stream().map(law -> Samplers.of(law, random)).toArray(DoubleSupplier[]::new);
        return n -> each[Math.min(n, each.length - 1)].getAsDouble();
    }
}
