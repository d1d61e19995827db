package org.ruinsheet.engine.internal.laws;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;

/**
 * The atoms of a loss under aggregate terms. They come from atoms of the streams' totals, and from the stretches on
 * which a share of a total is level. Where streams combine, a mass is only an estimate.
 */
final class SettledAtoms {
    private static final int CELLS = 256;

    private SettledAtoms() {}

    static LossAtoms of(PeriodLoss loss, int parties, Budget budget) {
        Cession cession = loss.cession();
        int[] streams = Parties.members(cession.streamsOf(parties));
        LossAtoms sum = null;
        Curve own = Curve.ZERO;
        double most = 1;
        Atoms summed = Atoms.NONE;
        for (int stream : streams) {
            Curve share = cession.shares().get(stream);
            Curve settled = Cession.sum(cession.ofStream(stream), parties);
            LossAtoms total = loss.law() instanceof Compound compound
                    ? claimsWhereLevel(compound.severity(), share, own, budget).compounded(compound.count())
                    : PeriodAtoms.of(loss.stream(stream), 1, budget);
            LossAtoms part = through(total, settled, flatMasses(loss.stream(stream), settled, budget));
            // A span should suit the first stream's amounts most: they are rounded for every claim, and no premium
            // moves them.
            sum = sum == null
                    ? part
                    : new LossAtoms(
                            sum.claimWith(part.claim()),
                            LossAtoms.paired(sum.period(), part.period(), SettledAtoms::both),
                            LossAtoms.commonGrain(sum.grain(), part.grain()),
                            true);
            most = Math.min(most, part.period().total());
            summed = total.claim();
            own = stream == 0 && settled.isProportional() ? share : own;
        }
        if (sum == null) {
            return new LossAtoms(Atoms.NONE, Atoms.at(0, 1), Double.POSITIVE_INFINITY, false);
        }
        // The bounds overlap, and must not add up to more than any one stream's atoms, or they would never fade.
        Atoms period = sum.period()
                .scaled(most
                        / Math.max(Math.max(most, LossAtoms.LIGHT), sum.period().total()));
        // A party's own stream is added up on its axis's lattice.
        return new LossAtoms(
                sum.claim(),
                streams.length == 1 ? period : withLevels(period, cession, parties),
                sum.grain(),
                true,
                streams.length == 1 && parties == 1 << streams[0] ? summed : sum.claim());
    }

    /**
     * For a share of a total.
     *
     * @param flatMass a bound on the chance that the total lies on a segment of the share
     */
    static LossAtoms through(LossAtoms total, Curve share, IntToDoubleFunction flatMass) {
        if (share.isIdentity()) {
            return total;
        }
        List<Atoms> levels = new ArrayList<>();
        List<Atoms> derived = new ArrayList<>();
        double grain = total.grain();
        for (int k = 0; k < share.segments(); k++) {
            double level = share.at(share.start(k));
            if (share.slope(k) == 0) {
                levels.add(Atoms.at(level, flatMass.applyAsDouble(k)));
            } else {
                derived.add(total.period()
                        .between(k == 0 ? -1 : share.start(k), share.end(k))
                        .mapped(share::at));
            }
            for (double amount :
                    new double[] {level, share.slope(k) * share.start(k), share.slope(k) * total.grain()}) {
                grain = amount > 0 && Double.isFinite(total.grain()) ? LossAtoms.commonGrain(grain, amount) : grain;
            }
        }
        Atoms flat = Atoms.sum(levels).heavierThan(LossAtoms.LIGHT);
        Atoms sloped = Atoms.sum(derived).heavierThan(LossAtoms.LIGHT);
        return new LossAtoms(
                Atoms.sum(List.of(total.claimWith(sloped), flat)), Atoms.sum(List.of(flat, sloped)), grain, true);
    }

    /** The chance that two streams are both at an atom: they depend on each other, but seldom much. */
    private static double both(double first, double second) {
        return Math.min(Math.min(first, second), 4 * first * second);
    }

    /** A sum has an atom only if the cedent's own stream has one, so other claims' atoms are left out. */
    private static LossAtoms claimsWhereLevel(Law severity, Curve share, Curve own, Budget budget) {
        LossAtoms all = PeriodAtoms.ofClaim(severity, share, budget);
        if (own.isZero() || all.grain() > 0 || !Measures.isExplicit(severity)) {
            return all;
        }
        Measure claim = Measures.of(severity);
        List<Atoms> atoms = new ArrayList<>(List.of(claim.atoms().mapped(share::at)));
        for (int k = 0; k < own.segments(); k++) {
            if (own.slope(k) == 0) {
                atoms.add(new Measure(Atoms.NONE, claim.continuous())
                        .between(own.start(k), own.end(k))
                        .through(share)
                        .atoms());
            }
        }
        return new LossAtoms(all.claim(), Atoms.sum(atoms), 0, false);
    }

    /** For each segment of a share, a bound on the chance that a total lies on it. */
    static IntToDoubleFunction flatMasses(PeriodLoss total, Curve share, Budget budget) {
        if (share.isProportional()) {
            return segment -> 1;
        }
        double span = share.lastKink() / CELLS;
        Line masses = new Kernels(Aggregator.FAST, budget)
                .of(total, Mesh.approximating(List.of(new Mesh.Axis(1, span, CELLS + 3))))
                .marginal(0);
        return segment -> masses.cropped(
                                Decimals.floor(share.start(segment), span) - 2,
                                Decimals.floor(share.end(segment), span) + 3)
                        .total()
                + (Double.isFinite(share.end(segment)) ? 0 : Math.max(0, 1 - masses.total()));
    }

    /** A stop-loss on top of other aggregate terms holds the sum of all streams at its own levels. */
    private static Atoms withLevels(Atoms atoms, Cession cession, int parties) {
        if (cession.steps().stream().noneMatch(step -> step.from() == 0)) {
            return atoms;
        }
        Curve kept = Cession.sum(cession.ofStream(0), parties);
        List<Atoms> all = new ArrayList<>(List.of(atoms));
        IntStream.range(0, kept.segments())
                .filter(k -> kept.slope(k) == 0)
                .forEach(k -> all.add(Atoms.at(kept.at(kept.start(k)), 1)));
        return Atoms.sum(all);
    }
}
