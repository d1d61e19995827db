package org.ruinsheet.engine.internal.solvers.continuous;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.rounding.Coarsening;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.solve.EventTerm;
import org.ruinsheet.engine.internal.solvers.arrivals.ClaimAtoms;
import org.ruinsheet.engine.internal.solvers.arrivals.ClaimProcess;
import org.ruinsheet.engine.internal.solvers.arrivals.ClaimSize;
import org.ruinsheet.engine.internal.solvers.arrivals.Lattice;
import org.ruinsheet.engine.internal.solvers.arrivals.Region;
import org.ruinsheet.engine.internal.solvers.claimwalk.Ultimate;
import org.ruinsheet.engine.question.Horizon;

/** Chooses Auto's lattices for some regions: a span for each axis, halved from level to level. */
final class Spans {
    /** By dimension: the fewest and the most cells across an axis on the first lattice, and the most for an exact axis. */
    private static final int[] FEWEST = {0, 40, 16, 7};

    private static final int[] MOST = {0, 2048, 200, 24};
    private static final double[] MOST_EXACT = {0, 3e4, 600, 60};
    private static final int[] FINER = {0, 8, 2, 1};
    private static final double MANY_CLAIMS = 30;

    /** Up to this many claims, one axis is quick enough without coarsening. */
    private static final double COUNTLESS_CLAIMS = 5000;

    private final Map<Integer, Lattice.Ruler> first = new TreeMap<>();
    private final boolean delicate;
    private final int dimensions;
    private final int moments;
    private final boolean shared;

    /**
     * @param last the latest horizon
     * @param timed whether they are followed in time, which is exact for losses on a lattice, or from claim to claim
     * @param exact whether to take that exact lattice where it looks affordable
     * @param coarsens whether the pass can go on with wider spans once the losses have spread
     */
    Spans(
            ClaimProcess stream,
            List<Region> regions,
            Horizon last,
            boolean timed,
            boolean exact,
            boolean coarsens,
            Budget budget) {
        double time = last instanceof Horizon.Time given
                ? given.time()
                : Waits.timeOf(stream.arrivals(), last instanceof Horizon.Claims count ? count.count() : 10);
        delicate = regions.size() > 1;
        dimensions = regions.stream().mapToInt(Region::size).max().orElseThrow();
        Map<Integer, Income> ceilings = new TreeMap<>();
        regions.forEach(region -> region.axes()
                .forEach(axis ->
                        ceilings.merge(axis.parties(), axis.ceiling(), (a, b) -> a.at(time) >= b.at(time) ? a : b)));
        double claims = Waits.claimsBy(stream.arrivals(), time);
        boolean spreads = coarsens && (dimensions > 1 || claims > COUNTLESS_CLAIMS);
        ceilings.forEach((parties, ceiling) -> {
            LossAtoms lossAtoms = stream.claimAtoms().ofClaim(parties);
            double top = Math.max(ceiling.at(time), 1e-100);

            double affordable = MOST_EXACT[dimensions] * (dimensions == 1 && claims < 100 ? 10 : 1);
            if (Double.isInfinite(lossAtoms.grain())) {
                first.put(parties, new Lattice.Ruler(timed ? 2 * top : top / FEWEST[dimensions], timed));
            } else if (timed && exact && top <= affordable * lossAtoms.grain()) {
                first.put(parties, new Lattice.Ruler(lossAtoms.grain(), true));
            } else {
                double drift = last instanceof Horizon.Ultimate && dimensions > 1
                        ? Ultimate.drift(stream.arrivals(), stream.claims(), new Region.Axis(parties, ceiling, null))
                        : 0;
                ClaimSize size = ClaimSize.of(stream.claims(), parties, top, budget);
                // A walk holds the long tail of each wait, and so is as wide after one claim as after ten.
                double width = !timed && dimensions > 1 ? top * Math.max(1, 10 / claims) : top;
                double wanted = wanted(size, ceiling.at(0), width, spreads);
                // Lattices too coarse to tell the reserve from a narrow law of claims around it agree on a wrong value.
                if (lossAtoms.grain() == 0
                        && Math.abs(ceiling.at(0) - size.mean()) < Math.min(wanted, size.mean() / 2)) {
                    double deviation = ClaimSize.deviation(stream.claims(), parties, 16 * size.mean(), budget);
                    wanted = deviation < size.mean() / 8 ? Math.min(wanted, Math.max(deviation, wanted / 64)) : wanted;
                }
                first.put(
                        parties,
                        new Lattice.Ruler(
                                span(lossAtoms, ceiling.at(0), wanted, !timed, claims < MANY_CLAIMS),
                                false,
                                spreads
                                        ? Coarsening.of(wanted, size.mean() * size.middle(), drift)
                                        : Coarsening.NEVER));
            }
        });
        boolean cut = regions.stream().anyMatch(Region::hasFloors)
                || ceilings.entrySet().stream()
                        .anyMatch(
                                axis -> isCut(axis.getValue(), Objects.requireNonNull(first.get(axis.getKey())), time));
        moments = cut ? 1 : 2;
        shared = regions.get(0).rule() == EventTerm.Rule.SUM;
        if (shared) {
            share(stream.claimAtoms(), exact);
        } else if (timed && claims > MANY_CLAIMS && regions.stream().allMatch(Region::isLinear)) {
            synchronise(stream.claimAtoms(), ceilings);
        }
    }

    /**
     * Whether the mass may be cut between two cells, at a level stretch. Keeping two moments otherwise leaves an error that
     * is some ten times smaller; but its masses zigzag, and such a cut then errs by the span itself.
     */
    private static boolean isCut(Income ceiling, Lattice.Ruler ruler, double time) {
        return !ruler.exact() && (!ceiling.isLinear() || ceiling.lastRate() * time < ruler.span());
    }

    int dimensions() {
        return dimensions;
    }

    int axes() {
        return first.size();
    }

    /** Whether several axes of one lattice can be refined, each by itself. */
    boolean arePartable() {
        return dimensions > 1 && !shared && halved() > 1;
    }

    /** How many spans each level halves; the others are exact. */
    int halved() {
        return (int) first.values().stream().filter(ruler -> !ruler.exact()).count();
    }

    boolean isExact(int axis) {
        return List.copyOf(first.values()).get(axis).exact();
    }

    Lattice at(int level) {
        return at(Collections.nCopies(axes(), level));
    }

    /** With a level for each axis, in the order of their parties. */
    Lattice at(List<Integer> levels) {
        Map<Integer, Lattice.Ruler> rulers = new TreeMap<>();
        first.forEach((parties, ruler) -> rulers.put(
                parties, ruler.exact() ? ruler : ruler.withSpan(Math.scalb(ruler.span(), -levels.get(rulers.size())))));

        Lattice lattice = new Lattice(rulers, null, moments, delicate);
        return lattice.isExact() ? new Lattice(rulers, null, moments, true) : lattice;
    }

    /** About the first span. A long horizon widens it, unless it will widen on the way. */
    private double wanted(ClaimSize size, double reserve, double top, boolean spreads) {
        double forLength = spreads ? 0 : Math.min(4 * size.middle(), top / MOST[dimensions]);
        return Math.min(top / FEWEST[dimensions], Math.max(Math.max(size.middle() / 2, reserve / 8), forLength));
    }

    private double span(LossAtoms lossAtoms, double reserve, double wanted, boolean walked, boolean fewClaims) {
        // A walk's error is regular only from half that span on, and its coarser lattices would mislead.
        double span = aligned(lossAtoms, reserve, walked && dimensions == 2 ? wanted / 2 : wanted);
        // Heavy atoms off the lattice make the error erratic, so that coarse lattices can agree by chance.
        boolean lumpy = fewClaims && lossAtoms.grain() > 0 && !lossAtoms.isAligned(span);
        return lumpy ? aligned(lossAtoms, reserve, wanted / FINER[dimensions]) : span;
    }

    /** Survival bends where a total of claims equals the reserve, so that too is best on the lattice. An atom beside it matters most. */
    private static double aligned(LossAtoms given, double reserve, double wanted) {
        LossAtoms lossAtoms = given.withClaims(beside(given, reserve, wanted).scaled(10));
        LossAtoms both = lossAtoms.withClaims(Atoms.at(reserve, 10 * LossAtoms.LIGHT));
        double span = both.alignedSpan(wanted);
        // A small reserve comes onto the lattice after a few halvings.
        return both.isAligned(span) || (reserve < span && both.isAligned(span / 8) && lossAtoms.isAligned(span))
                ? span
                : lossAtoms.alignedSpan(wanted);
    }

    /** A ceiling on the sum needs one span for all axes. */
    private void share(ClaimAtoms claimAtoms, boolean wanted) {
        LossAtoms all =
                LossAtoms.sum(first.keySet().stream().map(claimAtoms::ofClaim).toList());
        double[] spans = first.values().stream()
                .mapToDouble(Lattice.Ruler::span)
                .sorted()
                .toArray();
        double finest = Math.max(spans[0], spans[spans.length - 1] / 4);
        boolean exact = wanted && Double.isFinite(all.grain()) && all.grain() >= finest / 4;
        first.replaceAll((parties, own) -> new Lattice.Ruler(exact ? all.grain() : all.alignedSpan(finest), exact));
    }

    /** If all ceilings pass their cells in step, a long pass has only a few different gaps, which are prepared once. */
    private void synchronise(ClaimAtoms claimAtoms, Map<Integer, Income> ceilings) {
        Function<Integer, Income> ceiling = parties -> Objects.requireNonNull(ceilings.get(parties));
        List<Integer> fixed = first.entrySet().stream()
                .filter(axis -> axis.getValue().exact()
                        || bendsAtAtom(
                                claimAtoms.ofClaim(axis.getKey()),
                                ceiling.apply(axis.getKey()).at(0),
                                axis.getValue().span()))
                .map(Map.Entry::getKey)
                .toList();
        int leader = fixed.isEmpty() ? first.keySet().iterator().next() : fixed.get(0);
        double period = Objects.requireNonNull(first.get(leader)).span()
                / ceiling.apply(leader).lastRate();
        first.replaceAll((parties, ruler) -> parties == leader || fixed.contains(parties)
                ? ruler
                : ruler.withSpan(ClaimSize.inStep(
                        ruler.span(), period * ceiling.apply(parties).lastRate())));
    }

    private static boolean bendsAtAtom(LossAtoms lossAtoms, double reserve, double span) {
        return reserve > 0 && beside(lossAtoms, reserve, span).heavierThan(1e-6).count() > 0;
    }

    private static Atoms beside(LossAtoms lossAtoms, double reserve, double span) {
        return lossAtoms.claim().between(Math.max(0, reserve - span / 4), reserve + span / 4);
    }
}
