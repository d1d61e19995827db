package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.process.Account;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.sampling.ClaimSamplers;
import org.ruinsheet.engine.internal.sampling.Samplers;
import org.ruinsheet.engine.internal.sampling.WaitSamplers;
import org.ruinsheet.engine.question.Horizon;

/** The paths of a model in continuous time. */
final class ContinuousPaths implements Paths {
    /** The work of a claim for each party, and about that of its wait or of reading it from a table. */
    private static final double PER_PARTY = 7;

    private final ClaimSequence sequence;
    private final Income[] incomes;
    private final double[] forces;
    private final Optional<TiltedClaims> tilted;

    /** Where an income may fall, the times at which one bends or jumps, since a surplus can be lowest there. */
    private final double[] bends;

    private final Budget budget;
    private final boolean timed;

    /** Each horizon's time or count, and the horizons' places from the shortest. */
    private final double[] lengths;

    private final int[] order;
    private final double claims;

    /** The claim at a check that has none. */
    private final double[] none;

    ContinuousPaths(SurplusProcess process, List<Horizon> horizons, Stopping stopping, Budget budget) {
        if (horizons.get(0) instanceof Horizon.Ultimate) {
            throw Abandoned.unsupported("a horizon that ends, in time or in claims");
        }
        sequence = process.sequence();
        this.budget = budget;
        none = new double[sequence.parts()];
        incomes = process.funds(Funding.of(new double[process.parties()]), horizons)
                .toArray(Income[]::new);
        horizons.forEach(sequence::requireLength);
        timed = horizons.get(0) instanceof Horizon.Time;
        lengths = horizons.stream()
                .mapToDouble(end -> end instanceof Horizon.Time time ? time.time() : ((Horizon.Claims) end).count())
                .toArray();
        order = IntStream.range(0, lengths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> lengths[k]))
                .mapToInt(k -> k)
                .toArray();
        double longest = lengths[order[order.length - 1]];
        forces = process.accounts().stream().mapToDouble(Account::force).toArray();
        tilted = stopping instanceof Stopping.Measured ? TiltedClaims.of(sequence, budget) : Optional.empty();
        bends = !process.features().contains(Feature.FALLING_INCOME)
                ? new double[0]
                : Arrays.stream(incomes)
                        .flatMapToDouble(income -> Arrays.stream(income.timesUpTo(Double.MAX_VALUE)))
                        .filter(time -> time > 0 && time < Double.MAX_VALUE)
                        .sorted()
                        .distinct()
                        .toArray();
        if (process.features().containsAll(Set.of(Feature.FALLING_INCOME, Feature.NEGATIVE_CLAIMS))) {
            throw Abandoned.unsupported("claims that are never negative, or expenses within the net premium");
        }
        claims = timed ? Waits.claimsBy(sequence.arrivals(), longest) : longest;
        double most = 0.75 * Trajectory.mostChecks(incomes.length);
        if (claims > most) {
            throw new RuinException("horizon holds about " + Numbers.brief(claims, 2) + " claims, and a path may hold "
                    + Numbers.brief(most, 2) + "; shorten it, or use a Periodic model.");
        }
    }

    @Override
    public double checks() {
        return claims + 1;
    }

    @Override
    public double work() {
        double draw = tilted.isPresent() ? PER_PARTY : Samplers.WORK * ClaimSamplers.draws(sequence);
        return 6 * Samplers.WORK + claims * (PER_PARTY * (1 + incomes.length) + draw);
    }

    @Override
    public double leastTailIndex() {
        return Drivers.PLAIN_INDEX;
    }

    @Override
    public boolean areIndependent() {
        return tilted.isEmpty();
    }

    @Override
    public void adapt() {
        tilted.ifPresent(TiltedClaims::adapt);
    }

    @Override
    public double heaviest() {
        return tilted.map(TiltedClaims::heaviest).orElse(1.0);
    }

    @Override
    public Supplier<Trajectory> stream(UniformRandomProvider random, int replicate) {
        ContinuousAccounts accounts = new ContinuousAccounts(sequence, incomes, forces, lengths.length);
        if (tilted.isEmpty()) {
            IntToDoubleFunction waits = WaitSamplers.of(sequence.arrivals(), random, budget);
            ObjIntConsumer<double[]> amounts = ClaimSamplers.of(sequence, random, budget);
            return () -> follow(waits, amounts, accounts);
        }
        TiltedClaims.Draws draws = tilted.get().new Draws(random, replicate);
        return () -> {
            draws.begin();
            Trajectory path = follow(n -> draws.nextWait(), (claim, n) -> claim[0] = draws.amount(), accounts);
            path.weigh(draws);
            return path;
        };
    }

    private Trajectory follow(
            IntToDoubleFunction waits, ObjIntConsumer<double[]> amounts, ContinuousAccounts accounts) {
        Trajectory path = accounts.begin();
        double[] claim = new double[none.length];
        int n = 0;
        int bend = 0;
        double now = waits.applyAsDouble(0);
        for (int horizon : order) {
            double end = timed ? lengths[horizon] : Double.POSITIVE_INFINITY;
            double most = timed ? Double.POSITIVE_INFINITY : lengths[horizon];
            while (n < most) {
                if (bend < bends.length && bends[bend] <= Math.min(end, now)) {
                    accounts.check(bends[bend] * (1 - 1e-12), none);
                    accounts.check(bends[bend++], none);
                } else if (end < now) {
                    accounts.check(end, none);
                    break;
                } else {
                    amounts.accept(claim, n++);
                    accounts.check(now, claim);
                    now += timed || n < claims ? waits.applyAsDouble(n) : 0;
                }
            }
            accounts.close(horizon);
        }
        return path;
    }
}
