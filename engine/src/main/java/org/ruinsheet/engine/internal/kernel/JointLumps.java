package org.ruinsheet.engine.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.distribution.Distribution;
import org.ruinsheet.engine.internal.distribution.JointAtoms;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.law.Independent;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;
import org.ruinsheet.engine.law.Mixture;
import org.ruinsheet.engine.law.Total;
import org.ruinsheet.engine.question.Method;

/** The atoms of lines, of totals and of layers that have no closed form. */
final class JointLumps {
    /** For the chances that a layer is missed or filled. */
    private static final Method FINE = new Method.Auto(2e-5);

    private JointLumps() {}

    /** For the sum of some of a joint law's parts. */
    static Lumps ofParts(Law law, int parts) {
        Lumps lumps = alone(Parts.total(law, parts));
        if (!(law instanceof Layer layer)) {
            return lumps;
        }
        // Layers of joint totals are applied cell by cell, so their retentions belong on the lattice.
        List<Atoms> levels = new ArrayList<>(List.of(lumps.claim()));
        Arrays.stream(Events.members(parts)).forEach(part -> levels.add(Atoms.at(layer.retentionOf(part), 1e-3)));
        return new Lumps(Atoms.sum(levels), lumps.period(), lumps.grain(), true);
    }

    /** Whether a law in its simplest form is such a layer or total, or a mixture with one. */
    static boolean serves(Law law) {
        return law instanceof Mixture mixture
                ? mixture.of().stream().anyMatch(JointLumps::serves)
                : Parts.isBuilt(law) && !Measures.isExplicit(law);
    }

    static Lumps of(Law law) {
        if (law instanceof Layer layer) {
            return ofLayer(layer);
        }
        return law instanceof Total total ? ofTotal(total.of()) : alone(law);
    }

    private static Lumps alone(Law law) {
        return Lumps.of(new PeriodLoss(law, Cession.NONE), 1);
    }

    private static Lumps ofLayer(Layer layer) {
        Lumps gross = alone(layer.of());
        Curve share = Parts.curve(layer, 0);
        double from = layer.retentionOf(0);
        double to = from + layer.limitOf(0);
        double[] cdf = Distribution.of(layer.of(), FINE)
                .cdf(Double.isFinite(to) ? new double[] {from, to} : new double[] {from});
        Atoms period = Atoms.sum(List.of(
                Atoms.at(0, cdf[0]),
                gross.period().between(from, to).mapped(share::at),
                Double.isFinite(to) ? Atoms.at(layer.limitOf(0), 1 - cdf[1]) : Atoms.NONE));
        double grain = DoubleStream.of(from, layer.limitOf(0))
                .filter(level -> level > 0 && Double.isFinite(gross.grain()))
                .reduce(gross.grain(), Lumps::commonGrain);
        return new Lumps(Atoms.sum(List.of(gross.claim(), period)), period.heavierThan(Lumps.LIGHT), grain, true);
    }

    private static Lumps ofTotal(Law joint) {
        List<Lumps> parts = IntStream.range(0, joint.parts())
                .mapToObj(part -> ofParts(joint, 1 << part))
                .toList();
        Lumps all = Lumps.sum(parts);
        Atoms period;
        if (joint instanceof Independent) {
            period = parts.stream().map(Lumps::period).reduce(Lumps::added).orElseThrow();
        } else {
            DoubleStream.Builder sums = DoubleStream.builder();
            DoubleStream.Builder masses = DoubleStream.builder();
            JointAtoms.of(joint, FINE).each((point, mass) -> {
                sums.add(Vectors.sum(point));
                masses.add(mass);
            });
            period = Atoms.of(sums.build().toArray(), masses.build().toArray());
        }
        return new Lumps(all.claim(), period.heavierThan(Lumps.LIGHT), all.grain(), true);
    }
}
