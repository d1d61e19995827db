package org.ruinsheet.engine.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.forms.Share;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.law.Independent;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;
import org.ruinsheet.engine.law.Mixture;
import org.ruinsheet.engine.law.Total;

/** The atoms of lines, of totals and of layers that have no closed form. */
final class JointLossAtoms {
    /** For the chances that a layer is missed or filled. */
    private static final double FINE = 2e-5;

    private static final int SHARE_CELLS = 1 << 8;

    private JointLossAtoms() {}

    /** For the sum of some of a joint law's parts. */
    static LossAtoms ofParts(Law law, int parts, Budget budget) {
        LossAtoms lossAtoms = alone(Parts.total(law, parts), budget);
        if (!(law instanceof Layer layer)) {
            return lossAtoms;
        }
        // Layers of joint totals are applied cell by cell, so their retentions belong on the lattice.
        List<Atoms> levels = new ArrayList<>(List.of(lossAtoms.claim()));
        Arrays.stream(Parties.members(parts)).forEach(part -> levels.add(Atoms.at(layer.retentionOf(part), 1e-3)));
        return new LossAtoms(Atoms.sum(levels), lossAtoms.period(), lossAtoms.grain(), true);
    }

    /** Whether a law in its simplest form is such a layer or total, or a mixture with one. */
    static boolean serves(Law law) {
        return law instanceof Mixture mixture
                ? mixture.of().stream().anyMatch(JointLossAtoms::serves)
                : law instanceof Share || (Parts.isBuilt(law) && !Measures.isExplicit(law));
    }

    static LossAtoms of(Law law, Budget budget) {
        if (law instanceof Layer layer) {
            return ofLayer(layer, budget);
        }
        if (law instanceof Share share) {
            return ofShare(share, budget);
        }
        return law instanceof Total total ? ofTotal(total.of(), budget) : alone(law, budget);
    }

    private static LossAtoms alone(Law law, Budget budget) {
        return PeriodAtoms.of(new PeriodLoss(law, Cession.NONE), 1, budget);
    }

    /** Under aggregate terms a mass is at first an estimate. Two lattices show it, and one that they do not tell from zero is none. */
    private static LossAtoms ofShare(Share share, Budget budget) {
        LossAtoms rough = PeriodAtoms.of(PeriodLoss.under(share), share.parties(), budget);
        Atoms period = rough.period();
        if (period.count() == 0 || Double.isInfinite(rough.grain())) {
            return rough;
        }
        double[] values =
                IntStream.range(0, period.count()).mapToDouble(period::value).toArray();
        double top = values[values.length - 1];
        double mean = LawMoments.mean(share, budget);
        double wanted = (top > 0 ? top : Math.min(mean, 1e100)) / SHARE_CELLS;
        if (!(wanted > 0)) {
            return rough;
        }
        boolean exact = rough.grain() >= wanted / 64;
        double span = exact ? rough.grain() : rough.alignedSpan(wanted);
        double[] masses = peaks(share, period, values, span, exact, budget);
        if (!exact) {
            double[] finer = peaks(share, period, values, span / 2, false, budget);
            Arrays.setAll(masses, i -> finer[i] > masses[i] / 1.5 ? Math.max(0, (4 * finer[i] - masses[i]) / 3) : 0);
        }
        return new LossAtoms(rough.claim(), Atoms.of(values, masses).heavierThan(LossAtoms.LIGHT), rough.grain(), true);
    }

    /** What the cells at each value hold above the level of their neighbours. */
    private static double[] peaks(
            Share share, Atoms atoms, double[] values, double span, boolean exact, Budget budget) {
        Line line = LatticeLaw.of(
                        share,
                        Mesh.approximating(LatticeLaw.axis(span, values[values.length - 1] + 4 * span)),
                        Aggregator.FAST,
                        budget)
                .masses();
        IntToDoubleFunction spread = cell -> exact || atoms.massAt(cell * span) > 0 ? 0 : line.at(cell);
        return Arrays.stream(values)
                .map(value -> {
                    int first = Decimals.floor(value, span);
                    int cells = Decimals.isMultiple(value, span) ? 1 : 2;
                    double peak = line.cropped(first, first + cells - 1).total()
                            - cells * (spread.applyAsDouble(first - 1) + spread.applyAsDouble(first + cells)) / 2;
                    return Math.max(0, cells == 1 ? peak : Math.min(peak, atoms.massAt(value)));
                })
                .toArray();
    }

    private static LossAtoms ofLayer(Layer layer, Budget budget) {
        LossAtoms gross = alone(layer.of(), budget);
        Curve share = Parts.curve(layer, 0);
        double from = layer.retentionOf(0);
        double to = from + layer.limitOf(0);
        double[] cdf = Distribution.unrounded(layer.of(), FINE, budget)
                .cdf(Double.isFinite(to) ? new double[] {from, to} : new double[] {from});
        Atoms flat = Atoms.sum(List.of(
                Atoms.at(0, cdf[0]), Double.isFinite(to) ? Atoms.at(layer.limitOf(0), 1 - cdf[1]) : Atoms.NONE));
        Atoms sloped = gross.period().between(from, to).mapped(share::at);
        double grain = DoubleStream.of(from, layer.limitOf(0))
                .filter(level -> level > 0 && Double.isFinite(gross.grain()))
                .reduce(gross.grain(), LossAtoms::commonGrain);
        return new LossAtoms(
                Atoms.sum(List.of(gross.claimWith(sloped), flat)),
                Atoms.sum(List.of(flat, sloped)).heavierThan(LossAtoms.LIGHT),
                grain,
                true);
    }

    private static LossAtoms ofTotal(Law joint, Budget budget) {
        List<LossAtoms> parts = IntStream.range(0, joint.parts())
                .mapToObj(part -> ofParts(joint, 1 << part, budget))
                .toList();
        LossAtoms all = LossAtoms.sum(parts);
        Atoms period;
        if (joint instanceof Independent) {
            period = parts.stream()
                    .map(LossAtoms::period)
                    .reduce(LossAtoms::added)
                    .orElseThrow();
        } else {
            DoubleStream.Builder sums = DoubleStream.builder();
            DoubleStream.Builder masses = DoubleStream.builder();
            JointPoints.of(joint, FINE, budget).each((point, mass) -> {
                sums.add(Vectors.sum(point));
                masses.add(mass);
            });
            period = Atoms.of(sums.build().toArray(), masses.build().toArray());
        }
        return new LossAtoms(all.claim(), period.heavierThan(LossAtoms.LIGHT), all.grain(), true);
    }
}
