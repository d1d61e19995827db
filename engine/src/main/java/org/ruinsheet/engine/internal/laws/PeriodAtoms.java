package org.ruinsheet.engine.internal.laws;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.CostedCache;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Pareto;

/** Finds the {@link LossAtoms} of a period's loss. */
public final class PeriodAtoms {
    /** Every lattice of one calculation asks for the same atoms. */
    private static final CostedCache<List<?>, LossAtoms> RECENT = new CostedCache<>(64);

    private PeriodAtoms() {}

    /** The atoms of the summed losses of a set of parties, given as a bit mask. */
    public static LossAtoms of(PeriodLoss period, int parties, Budget budget) {
        return RECENT.get(List.of(period, parties), budget, own -> {
            List<LossAtoms> parts = new ArrayList<>();
            period.portfolios()
                    .forEach((part, weight) ->
                            parts.add(ofPortfolio(part, parties, own).scaled(weight)));
            return LossAtoms.sum(parts);
        });
    }

    private static LossAtoms ofPortfolio(PeriodLoss period, int parties, Budget budget) {
        if (period.law().parts() > 1) {
            return JointLossAtoms.ofParts(period.law(), parties, budget);
        }
        Cession cession = period.cession();
        if (!period.hasClaims()) {
            return ofClaim(period.law(), Cession.sum(cession.ofOneClaim(), parties), budget);
        }
        if (parties == (1 << cession.parties()) - 1 || !cession.settles(parties)) {
            return period.law() instanceof Compound compound
                    ? ofClaim(compound.severity(), Cession.sum(cession.shares(), parties), budget)
                            .compounded(compound.count())
                    : period.summands().stream()
                            .map(entry -> of(entry, parties, budget))
                            .reduce(LossAtoms::plus)
                            .orElseThrow();
        }
        return SettledAtoms.of(period, parties, budget);
    }

    static LossAtoms ofClaim(Law law, Curve share, Budget budget) {
        if (JointLossAtoms.serves(law)) {
            return SettledAtoms.through(
                    JointLossAtoms.of(law, budget),
                    share,
                    SettledAtoms.flatMasses(new PeriodLoss(law, Cession.NONE), share, budget));
        }
        List<LossAtoms> inner = new ArrayList<>();
        // An inner total's continuous part is stood in for by a law that reaches every flat run of the curves above it.
        Measure measure = Measures.of(law, Double.POSITIVE_INFINITY, (total, top) -> {
                    LossAtoms lossAtoms = of(new PeriodLoss(total, Cession.NONE), 1, budget);
                    inner.add(lossAtoms);
                    return new Measure(
                            lossAtoms.period(),
                            Measures.of(new Pareto(1e-3, 1e-9)).continuous());
                })
                .through(share);
        Atoms atoms = measure.atoms();
        if (inner.isEmpty()) {
            return new LossAtoms(
                    atoms, atoms.heavierThan(LossAtoms.LIGHT), measure.isDiscrete() ? atoms.grain() : 0, false);
        }
        LossAtoms totals = LossAtoms.sum(inner);
        LossAtoms shared = SettledAtoms.through(totals, share, flat -> 1);
        boolean plain = law instanceof Compound;
        return new LossAtoms(
                Atoms.sum(List.of(shared.claim(), atoms)),
                plain ? shared.period() : atoms,
                plain ? shared.grain() : 0,
                true);
    }
}
