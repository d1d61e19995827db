package org.ruinsheet.engine.internal.continuous;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.ultimate.Coarsening;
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
            Portfolio portfolio,
            Atlas atlas,
            List<Region> regions,
            Horizon last,
            boolean timed,
            boolean exact,
            boolean coarsens,
            Work work) {
        double time = last instanceof Horizon.Time given
                ? given.time()
                : Waits.timeOf(portfolio.arrivals(), last instanceof Horizon.Claims count ? count.count() : 10);
        delicate = regions.size() > 1;
        dimensions = regions.stream().mapToInt(Region::size).max().orElseThrow();
        Map<Integer, Income> ceilings = new TreeMap<>();
        regions.forEach(region -> region.axes()
                .forEach(axis ->
                        ceilings.merge(axis.parties(), axis.ceiling(), (a, b) -> a.at(time) >= b.at(time) ? a : b)));
        double claims = Waits.claimsBy(portfolio.arrivals(), time);
        boolean spreads = coarsens && (dimensions > 1 || claims > COUNTLESS_CLAIMS);
        ceilings.forEach((parties, ceiling) -> {
            Lumps lumps = atlas.ofClaim(parties);
            double top = Math.max(ceiling.at(time), 1e-100);

            double affordable = MOST_EXACT[dimensions] * (dimensions == 1 && claims < 100 ? 10 : 1);
            if (Double.isInfinite(lumps.grain())) {
                first.put(parties, new Lattice.Ruler(timed ? 2 * top : top / FEWEST[dimensions], timed));
            } else if (timed && exact && top <= affordable * lumps.grain()) {
                first.put(parties, new Lattice.Ruler(lumps.grain(), true));
            } else {
                double drift = last instanceof Horizon.Ultimate && dimensions > 1
                        ? Ultimate.drift(
                                portfolio.arrivals(), portfolio.claims(), new Region.Axis(parties, ceiling, null))
                        : 0;
                ClaimSize size = ClaimSize.of(portfolio.claims(), parties, top, work);
                // A walk holds the long tail of each wait, and so is as wide after one claim as after ten.
                double width = !timed && dimensions > 1 ? top * Math.max(1, 10 / claims) : top;
                double wanted = wanted(size, ceiling.at(0), width, spreads);
                first.put(
                        parties,
                        new Lattice.Ruler(
                                span(lumps, ceiling.at(0), wanted, !timed, claims < MANY_CLAIMS),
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
        shared = regions.get(0).rule() == Region.Rule.SUM;
        if (shared) {
            share(atlas, exact);
        } else if (timed && claims > MANY_CLAIMS && regions.stream().allMatch(Region::isLinear)) {
            synchronise(atlas, ceilings);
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
        int level = Collections.max(levels);
        Lattice lattice = new Lattice(rulers, null, moments, delicate, level);
        return lattice.isExact() ? new Lattice(rulers, null, moments, true, level) : lattice;
    }

    /** About the first span. A long horizon widens it, unless it will widen on the way. */
    private double wanted(ClaimSize size, double reserve, double top, boolean spreads) {
        double forLength = spreads ? 0 : Math.min(4 * size.middle(), top / MOST[dimensions]);
        return Math.min(top / FEWEST[dimensions], Math.max(Math.max(size.middle() / 2, reserve / 8), forLength));
    }

    private double span(Lumps lumps, double reserve, double wanted, boolean walked, boolean fewClaims) {
        // A walk's error is regular only from half that span on, and its coarser lattices would mislead.
        double span = aligned(lumps, reserve, walked && dimensions == 2 ? wanted / 2 : wanted);
        // Heavy atoms off the lattice make the error erratic, so that coarse lattices can agree by chance.
        boolean lumpy = fewClaims && lumps.grain() > 0 && !lumps.isAligned(span);
        return lumpy ? aligned(lumps, reserve, wanted / FINER[dimensions]) : span;
    }

    /** Survival bends where a total of claims equals the reserve, so that too is best on the lattice. */
    private static double aligned(Lumps lumps, double reserve, double wanted) {
        Lumps both = new Lumps(
                Atoms.sum(List.of(lumps.claim(), Atoms.at(reserve, 10 * Lumps.LIGHT))),
                lumps.period(),
                lumps.grain(),
                lumps.compound());
        double span = both.alignedSpan(wanted);
        // A small reserve comes onto the lattice after a few halvings.
        return both.isAligned(span) || (reserve < span && both.isAligned(span / 8) && lumps.isAligned(span))
                ? span
                : lumps.alignedSpan(wanted);
    }

    /** A ceiling on the sum needs one span for all axes. */
    private void share(Atlas atlas, boolean wanted) {
        Lumps all = Lumps.sum(first.keySet().stream().map(atlas::ofClaim).toList());
        double[] spans = first.values().stream()
                .mapToDouble(Lattice.Ruler::span)
                .sorted()
                .toArray();
        double finest = Math.max(spans[0], spans[spans.length - 1] / 4);
        boolean exact = wanted && Double.isFinite(all.grain()) && all.grain() >= finest / 4;
        first.replaceAll((parties, own) -> new Lattice.Ruler(exact ? all.grain() : all.alignedSpan(finest), exact));
    }

    /** If all ceilings pass their cells in step, a long pass has only a few different gaps, which are prepared once. */
    private void synchronise(Atlas atlas, Map<Integer, Income> ceilings) {
        Function<Integer, Income> ceiling = parties -> Objects.requireNonNull(ceilings.get(parties));
        List<Integer> fixed = first.entrySet().stream()
                .filter(axis -> axis.getValue().exact()
                        || bendsAtAtom(
                                atlas.ofClaim(axis.getKey()),
                                ceiling.apply(axis.getKey()).at(0),
                                axis.getValue().span()))
                .map(Map.Entry::getKey)
                .toList();
        int leader = fixed.isEmpty() ? first.keySet().iterator().next() : fixed.get(0);
        double period = Objects.requireNonNull(first.get(leader)).span()
                / ceiling.apply(leader).lastRate();
        first.replaceAll((parties, ruler) -> parties == leader || fixed.contains(parties)
                ? ruler
                : ruler.withSpan(
                        inStep(ruler.span(), period * ceiling.apply(parties).lastRate())));
    }

    /** The span nearest to the one wanted that is an income's step times a power of two. */
    static double inStep(double wanted, double step) {
        return Math.scalb(step, (int) Math.round(Math.log(wanted / step) / Math.log(2)));
    }

    private static boolean bendsAtAtom(Lumps lumps, double reserve, double span) {
        return reserve > 0
                && lumps.claim()
                                .between(Math.max(0, reserve - span / 4), reserve + span / 4)
                                .heavierThan(1e-6)
                                .count()
                        > 0;
    }
}
