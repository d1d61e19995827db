package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.question.Horizon;

/** One funding of a portfolio, up to some horizons of one kind that one pass can serve. */
final class Task {
    /** Up to this claim, counting claims in the chain is about as quick as walking. */
    private static final int FEW_CLAIMS = 6;

    private final Portfolio portfolio;
    private final Atlas atlas;
    private final List<Horizon> horizons;
    private final List<Income> funds;
    private final List<Region> regions;
    private final boolean walked;
    /** Whether later times may be followed on coarser lattices. */
    private final boolean staged;

    private final boolean surpluses;
    private final Mixing mixing;

    /**
     * @param rounded whether the user has set the lattice
     * @param surpluses whether the final surpluses are wanted too
     */
    Task(Portfolio portfolio, Atlas atlas, Question question, boolean rounded, boolean surpluses) {
        this.portfolio = portfolio;
        this.atlas = atlas;
        this.surpluses = surpluses;
        horizons = question.horizons();
        funds = portfolio.funds(question.fundings().get(0), horizons);
        boolean timed = isTimed();
        Function<Regions.Thrift, List<Region>> framed =
                thrift -> new Regions(portfolio.claims(), funds, question, thrift, atlas::isIdle).regions();
        List<Region> fewest = framed.apply(
                surpluses && !timed
                        ? Regions.Thrift.NONE
                        : rounded ? Regions.Thrift.IDLE : Regions.Thrift.PROPORTIONAL);
        boolean bent = !timed && !rounded && !isWalkable(fewest) && funds.size() <= Region.MOST_AXES;
        regions = bent && isWalkable(framed.apply(Regions.Thrift.IDLE)) ? framed.apply(Regions.Thrift.IDLE) : fewest;
        staged = !surpluses
                && Double.isFinite(Waits.longRunRate(portfolio.arrivals()))
                && Waits.longRunRate(portfolio.arrivals()) > 0
                && regions.stream().allMatch(each -> each.isLinear() && !each.hasFloors());
        boolean ends = surpluses || !question.floors().isEmpty();
        walked = horizons.get(0) instanceof Horizon.Claims
                && !rounded
                && isWalkable(regions)
                && (ends || !prefersChain());
        if (horizons.get(0) instanceof Horizon.Claims && !walked && ends) {
            throw new Overload(
                    "the surpluses at a claim, which a lattice gives only under Auto, for steady premiums and independent waits",
                    Double.POSITIVE_INFINITY);
        }
        mixing = new Mixing(portfolio, atlas, timed);
    }

    List<Region> regions() {
        return regions;
    }

    List<Income> funds() {
        return funds;
    }

    boolean isTimed() {
        return horizons.get(0) instanceof Horizon.Time;
    }

    boolean isEndless() {
        return horizons.get(0) instanceof Horizon.Ultimate;
    }

    boolean isMixed() {
        return mixing.isNeeded();
    }

    /** The survival that needs no lattice, because no one pays or ruin is certain. */
    OptionalDouble foregone() {
        boolean endless = isEndless() && !isMixed();
        boolean plain = regions.stream()
                .allMatch(region -> region.size() == 0
                        || (endless && Ultimate.isDoomed(portfolio.arrivals(), portfolio.claims(), region)));
        return plain
                ? OptionalDouble.of(regions.stream()
                        .filter(region -> region.size() == 0)
                        .mapToDouble(Region::coefficient)
                        .sum())
                : OptionalDouble.empty();
    }

    /** @param exact whether losses that are on a lattice should keep it */
    Spans spans(boolean exact, Work work) {
        Horizon last = horizons.get(horizons.size() - 1);
        return new Spans(
                portfolio,
                atlas,
                regions,
                last,
                last instanceof Horizon.Ultimate ? isClassical() : !walked,
                exact,
                last instanceof Horizon.Time ? staged : walked || last instanceof Horizon.Ultimate,
                work);
    }

    /**
     * The readings on one lattice.
     *
     * @param appell whether by a single series from time 0
     * @param allowed the error allowed in a survival probability
     * @param expected about what survival will be
     */
    Readings read(Lattice lattice, boolean appell, DoubleUnaryOperator allowed, double expected, Work work) {
        double doubt = allowed.applyAsDouble(expected) / 5;
        return mixing.integral(
                setting -> {
                    Readings sum = new Readings(horizons.size());
                    for (Region region : regions) {
                        sum.plus(
                                region.coefficient(),
                                region.size() == 0
                                        ? Readings.sure(horizons.size(), 1)
                                        : read(setting, region, lattice, appell, doubt, work));
                    }
                    return sum;
                },
                survival -> allowed.applyAsDouble(survival) / 3,
                work);
    }

    private Readings read(Setting setting, Region region, Lattice lattice, boolean appell, double doubt, Work work) {
        if (isEndless()) {
            return Ultimate.survival(setting, region, lattice, isClassical(), doubt, work);
        }
        int kinds = setting.claims().kinds();
        if (isTimed()) {
            double[] times = horizons.stream()
                    .mapToDouble(horizon -> ((Horizon.Time) horizon).time())
                    .toArray();
            return appell
                    ? Course.byAppell(setting, region, lattice, times[0], work)
                    : staged
                            ? Stages.follow(setting, region, lattice, times, doubt / 10, work)
                            : Course.follow(setting, region, lattice, times, work);
        }
        int[] counts = horizons.stream()
                .mapToInt(horizon -> ((Horizon.Claims) horizon).count())
                .toArray();
        if (walked) {
            return new ClaimWalk(setting, region, lattice, doubt / 10, work).upTo(counts, surpluses);
        }
        Readings readings = new Readings(counts.length);
        for (int k = 0; k < counts.length; k++) {
            Chain chain = Chain.ofClaims(setting.arrivals(), kinds, counts[k]);
            Readings one = Course.follow(setting, region, lattice, chain, new double[] {chain.duration(work)}, work);
            readings.add(k, one.survival(0), one.doubt(0));
        }
        return readings;
    }

    private boolean isClassical() {
        return regions.stream().allMatch(region -> Ultimate.isClassical(portfolio, region));
    }

    private boolean isWalkable(List<Region> some) {
        return some.stream().allMatch(region -> ClaimWalk.suits(portfolio.arrivals(), region));
    }

    /** The chain is exact for losses on a lattice. */
    private boolean prefersChain() {
        int claims = ((Horizon.Claims) horizons.get(horizons.size() - 1)).count();
        double time = Waits.timeOf(portfolio.arrivals(), claims);
        return regions.stream()
                .allMatch(region -> claims <= (region.size() == 1 ? 20 : 1) * FEW_CLAIMS
                        && region.axes().stream()
                                .allMatch(axis -> axis.ceiling().at(time)
                                        <= (region.size() == 1 ? 500 : 30)
                                                * atlas.ofClaim(axis.parties()).grain()));
    }
}
