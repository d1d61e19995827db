package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.forms.CompanyLoss;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.sampling.Inverse;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Horizon;

/** The paths of a periodic model. */
final class PeriodicPaths implements Paths {

    /**
     * So many like periods in a row pick from the same ranked years, and there are so many such runs before the first is used again.
     * The error in a pool's mean adds up over the periods that share it, and widens their total.
     */
    private static final int SHARING = 5;

    private static final int MOST_APART = 12;

    private final int parties;
    private final boolean driven;
    private final Pushes pushes;
    private final Tilt tilt = new Tilt();

    /** At most so many {@link RankedYears} are picked from. */
    private final int pools;

    private final PeriodAccounts accounts;
    private final List<DrivenLaw> losses;

    /** By period; null where the return is certain. */
    private final @Nullable Inverse[] returns;

    PeriodicPaths(SurplusProcess process, List<Horizon> horizons, Stopping stopping, Budget budget) {
        if (horizons.get(0) instanceof Horizon.Ultimate) {
            throw Abandoned.unsupported("a horizon that ends");
        }
        parties = process.parties();
        driven = stopping instanceof Stopping.Measured;
        pushes = stopping instanceof Stopping.Measured measured ? new Pushes(measured.aim()) : Pushes.UNAIMED;
        accounts = new PeriodAccounts(process.accounts(), horizons);
        Map<Loss, DrivenLaw> known = new HashMap<>();

        losses = IntStream.rangeClosed(1, accounts.periods())
                .mapToObj(period -> known.computeIfAbsent(
                        process.periods().loss(period), loss -> PeriodLosses.of(loss, driven, budget)))
                .toList();
        int tied = known.keySet().stream()
                .mapToInt(loss -> loss.law() instanceof CompanyLoss company && company.copula() != null
                        ? company.lines().size()
                        : 0)
                .max()
                .orElseThrow();
        pools = tied * Math.max(known.size(), Math.min(MOST_APART, (losses.size() + SHARING - 1) / SHARING));
        budget.hold(Replicates.COUNT * RankedYears.size(pools));
        returns = new Inverse[accounts.periods()];
        for (int t = 0; t < returns.length; t++) {
            Law law = process.accounts().get(0).terms(t + 1).returns();
            returns[t] = law == null ? null : Inverse.of(law, budget);
        }
    }

    @Override
    public double checks() {
        return losses.size();
    }

    @Override
    public double work() {
        return 60
                + accounts.work()
                + 2 * DrivenLaw.LOOKUP * random()
                + losses.stream()
                        .mapToDouble(loss -> loss.work() + DrivenLaw.LOOKUP * loss.drivers())
                        .sum();
    }

    @Override
    public double leastTailIndex() {
        return losses.stream().allMatch(DrivenLaw::whole) ? Drivers.LEAST_INDEX : Drivers.PLAIN_INDEX;
    }

    @Override
    public void adapt() {
        tilt.adapt();
    }

    @Override
    public double heaviest() {
        return tilt.heaviest();
    }

    @Override
    public boolean areIndependent() {
        return !driven && pools == 0;
    }

    @Override
    public Supplier<Trajectory> stream(UniformRandomProvider random, int replicate) {
        Drivers drivers = new Drivers(
                driven ? losses.stream().mapToInt(DrivenLaw::drivers).sum() + random() : 0,
                pushes,
                tilt,
                RankedYears.most(pools),
                random);
        Map<List<?>, Consumer<double[]>> known = new HashMap<>();
        List<Consumer<double[]>> draws = IntStream.range(0, losses.size())
                .mapToObj(t -> known.computeIfAbsent(
                        List.of(losses.get(t), t / SHARING % MOST_APART),
                        fresh -> losses.get(t).sampler().apply(drivers)))
                .toList();
        PeriodAccounts.Recorder recorder = accounts.recorder();
        double[] period = new double[parties];
        Trajectory.Likelihood likelihood = new Trajectory.Likelihood() {
            @Override
            public double ratio(int check) {
                return drivers.weight(check);
            }

            @Override
            public void learn() {
                drivers.teach(replicate);
            }
        };
        return () -> {
            Trajectory path = recorder.begin();
            drivers.begin();
            for (int t = 0; t < returns.length; t++) {
                draws.get(t).accept(period);
                Inverse law = returns[t];
                // It is a low return that is pushed.
                recorder.add(period, law == null ? 0 : law.at(Math.max(Double.MIN_NORMAL, 1 - drivers.tail())));
                drivers.mark(t);
            }
            if (driven) {
                path.weigh(likelihood);
            }
            return path;
        };
    }

    /** The number of random returns. */
    private int random() {
        return (int) Arrays.stream(returns).filter(Objects::nonNull).count();
    }
}
