package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Random paths that may be ruined, with the checks at which they can first be. On these, the penalty at any reserves is a sum. */
public final class StoredPenalties {
    private final Payoff.Cost cost;
    private final double[] floors;
    private final Budget budget;
    private final Replicates replicates;
    private final List<List<Trajectory>> paths = Stream.<List<Trajectory>>generate(ArrayList::new)
            .limit(Replicates.COUNT)
            .toList();
    private final double[] checks = new double[Replicates.COUNT];

    /** With a first few paths. No reserve below its floor is served. */
    public StoredPenalties(SurplusProcess process, Horizon horizon, Payoff.Cost cost, double[] floors, Budget budget) {
        this.cost = cost;
        this.floors = floors.clone();
        this.budget = budget;
        replicates = StoredPaths.replicates(process, horizon, new Demands(Event.ANY, process.parties()), budget);
        follow(StoredPaths.PILOT);
    }

    /** Adds enough paths to place the best reserves. */
    public void fill() {
        follow(StoredPaths.toFollow(replicates, StoredPaths.ENOUGH, count()));
    }

    /** The expected penalty of each split; infinite below a floor. */
    public double[] of(List<double[]> splits) {
        Penalties penalties = new Penalties(splits.stream().map(Funding::of).toList(), cost);
        double work = 100.0 * count() + 3.0 * floors.length * splits.size() * Vectors.sum(checks);
        budget.charge(work);
        double[][] sums = new double[Replicates.COUNT][2 * splits.size()];
        Parallel.forEach(Replicates.COUNT, work, own -> paths.get(own).forEach(path -> penalties.add(path, sums[own])));
        return IntStream.range(0, splits.size())
                .mapToDouble(i -> IntStream.range(0, floors.length).anyMatch(k -> splits.get(i)[k] < floors[k])
                        ? Double.POSITIVE_INFINITY
                        : Arrays.stream(sums).mapToDouble(own -> own[2 * i]).sum() / replicates.weight())
                .toArray();
    }

    private int count() {
        return paths.stream().mapToInt(List::size).sum();
    }

    private void follow(long total) {
        replicates.extend(
                total,
                own -> path -> path.lows(floors).ifPresent(kept -> {
                    checks[own] += kept.checks();
                    budget.requireCells((floors.length + 2.0) * Replicates.COUNT * checks[own]);
                    paths.get(own).add(kept);
                }));
    }
}
