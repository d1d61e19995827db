package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.continuous.Income;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.continuous.Waits;
import org.ruinsheet.engine.internal.lundberg.LateRuin;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Horizon;

/** The paths of a model in continuous time. */
public record ContinuousPaths(Continuous model, List<Income> incomes) implements Paths {
    @Override
    public int parties() {
        return model.parties();
    }

    @Override
    public Horizon ending(Horizon horizon, double risk) {
        double time = horizon instanceof Horizon.Ultimate ? LateRuin.after(model, risk) : Double.POSITIVE_INFINITY;
        return Double.isFinite(time) ? new Horizon.Time(time) : horizon;
    }

    @Override
    public double draws(List<Horizon> horizons) {
        double claims = 0;
        for (Horizon horizon : bounded(horizons)) {
            if (horizon instanceof Horizon.Ultimate) {
                throw new Overload(
                        "a path without end; simulation needs a horizon in time or in claims",
                        Double.POSITIVE_INFINITY);
            }
            Incomes.requireRising(incomes, horizon);
            ClaimSamplers.requireLength(model, horizon);
            claims = Math.max(
                    claims,
                    horizon instanceof Horizon.Time time
                            ? Waits.claimsBy(model.arrivalProcess(), time.time())
                            : ((Horizon.Claims) horizon).count());
        }
        double most = 0.75 * Trajectory.mostChecks(parties());
        if (claims > most) {
            throw new RuinException("horizon holds about " + Numbers.brief(claims, 2) + " claims, and a path may hold "
                    + Numbers.brief(most, 2) + "; shorten it, or use a Periodic model.");
        }
        return 2 + claims * (1 + ClaimSamplers.draws(model));
    }

    @Override
    public Consumer<Trajectory> walker(List<Horizon> horizons, UniformRandomProvider random) {
        List<Horizon> ends = bounded(horizons);
        int[] byTime = order(ends, end -> end instanceof Horizon.Time time ? time.time() : -1);
        int[] byCount = order(ends, end -> end instanceof Horizon.Claims claims ? claims.count() : -1);
        double[] times = Arrays.stream(byTime)
                .mapToDouble(k -> ((Horizon.Time) ends.get(k)).time())
                .toArray();
        int[] counts = Arrays.stream(byCount)
                .map(k -> ((Horizon.Claims) ends.get(k)).count())
                .toArray();
        IntToDoubleFunction waits = WaitSamplers.of(model.arrivalProcess(), random);
        ObjIntConsumer<double[]> claims = ClaimSamplers.of(model, random);
        Income[] each = incomes.toArray(Income[]::new);
        double[] earned = new double[each.length];
        double[] losses = new double[each.length];
        return path -> {
            Arrays.fill(losses, 0);
            double now = 0;
            for (int n = 0, t = 0, c = 0; ; n++) {
                now += waits.applyAsDouble(n);
                for (; t < times.length && times[t] < now; t++) {
                    path.add(times[t], earned(each, times[t], earned), losses);
                    path.close(byTime[t]);
                }
                if (t == times.length && c == counts.length) {
                    return;
                }
                claims.accept(losses, n);
                path.add(now, earned(each, now, earned), losses);
                for (; c < counts.length && counts[c] == n + 1; c++) {
                    path.close(byCount[c]);
                }
            }
        };
    }

    private List<Horizon> bounded(List<Horizon> horizons) {
        return horizons.stream()
                .map(horizon -> Waits.bounded(model.arrivalProcess(), horizon))
                .toList();
    }

    private static double[] earned(Income[] incomes, double time, double[] into) {
        for (int party = 0; party < into.length; party++) {
            into[party] = incomes[party].at(time);
        }
        return into;
    }

    /** The places of the horizons with a positive size, from the smallest. */
    private static int[] order(List<Horizon> horizons, ToDoubleFunction<Horizon> size) {
        return IntStream.range(0, horizons.size())
                .filter(k -> size.applyAsDouble(horizons.get(k)) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> size.applyAsDouble(horizons.get(k))))
                .mapToInt(k -> k)
                .toArray();
    }
}
