package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;
import org.ruinsheet.engine.question.Horizon;

/** The paths of a periodic model. */
public record PeriodicPaths(Ledger ledger) implements Paths {
    @Override
    public int parties() {
        return ledger.parties();
    }

    @Override
    public double draws(List<Horizon> horizons) {
        int periods = horizons.stream().mapToInt(Ledger::periods).max().orElseThrow();
        return IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> Samplers.draws(ledger.loss(period).loss()))
                .sum();
    }

    @Override
    public Consumer<Trajectory> walker(List<Horizon> horizons, UniformRandomProvider random) {
        int[] ends = horizons.stream().mapToInt(Ledger::periods).toArray();
        int periods = Arrays.stream(ends).max().orElseThrow();
        int parties = parties();
        Map<PeriodLoss, Consumer<double[]>> known = new HashMap<>();
        List<Consumer<double[]>> draws = IntStream.rangeClosed(1, periods)
                .mapToObj(period -> known.computeIfAbsent(ledger.loss(period), loss -> losses(loss, random)))
                .toList();
        double[][] incomes = new double[periods][parties];
        for (int party = 0; party < parties; party++) {
            double[] income = ledger.income(1 << party, periods, Funding.of(new double[parties]));
            for (int t = 0; t < periods; t++) {
                incomes[t][party] = income[t];
            }
        }
        double[] period = new double[parties];
        double[] total = new double[parties];
        return path -> {
            Arrays.fill(total, 0);
            for (int t = 0; t < periods; t++) {
                draws.get(t).accept(period);
                Vectors.addScaled(total, 0, 1, period, 0, parties);
                path.add(t + 1, incomes[t], total);
                for (int k = 0; k < ends.length; k++) {
                    if (ends[k] == t + 1) {
                        path.close(k);
                    }
                }
            }
        };
    }

    /** Writes each party's loss in one period. */
    static Consumer<double[]> losses(PeriodLoss period, UniformRandomProvider random) {
        if (period.loss().parts() > 1) {
            // A line's negative loss counts as zero.
            Law lines = period.loss();
            return Samplers.vectors(lines.lowest() < 0 ? new Layer(lines, 0, Double.POSITIVE_INFINITY) : lines, random);
        }
        Map<PeriodLoss, Double> portfolios = period.portfolios();
        if (!portfolios.containsKey(period)) {
            IntSupplier index = Samplers.choice(Vectors.array(List.copyOf(portfolios.values())), random);
            List<Consumer<double[]>> each = portfolios.keySet().stream()
                    .map(part -> losses(part, random))
                    .toList();
            return losses -> each.get(index.getAsInt()).accept(losses);
        }
        Cession cession = period.cession();
        Curve[] shares = cession.shares().toArray(Curve[]::new);
        IntSupplier count =
                period.loss() instanceof Compound compound ? compound.count().sampler(random) : () -> 1;
        DoubleSupplier claim =
                Samplers.of(period.loss() instanceof Compound compound ? compound.severity() : period.loss(), random);
        return losses -> {
            Arrays.fill(losses, 0);
            for (int n = count.getAsInt(); n > 0; n--) {
                double amount = claim.getAsDouble();
                for (int party = 0; party < shares.length; party++) {
                    losses[party] += shares[party].at(amount);
                }
            }
            cession.settle(losses);
        };
    }
}
