package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.question.Penalty;

/** Works out a path's penalty for each funding. */
final class Penalties {
    private final Payoff.Cost cost;
    private final double[][] reserves;
    private final double[][] extras;

    /** Each party's least among the fundings. No funding is ruined before these are. */
    private final double[] leastReserves;

    private final double[] leastExtras;

    Penalties(List<Funding> fundings, Payoff.Cost cost) {
        this.cost = cost;
        reserves = fundings.stream().map(each -> Vectors.array(each.reserves())).toArray(double[][]::new);
        extras = fundings.stream().map(each -> Vectors.array(each.extra())).toArray(double[][]::new);
        leastReserves = least(reserves);
        leastExtras = least(extras);
    }

    private static double[] least(double[][] amounts) {
        return IntStream.range(0, amounts[0].length)
                .mapToDouble(party -> Arrays.stream(amounts)
                        .mapToDouble(each -> each[party])
                        .min()
                        .orElseThrow())
                .toArray();
    }

    /** Keeps two sums for a funding: of the penalties, and of their sizes. */
    void add(Trajectory path, double[] sums) {
        int first = 0;
        while (first <= path.end(0) && ruined(path, first, leastReserves, leastExtras) == 0) {
            first++;
        }
        for (int f = 0; f < reserves.length && first <= path.end(0); f++) {
            double penalty = path.weight() * of(path, first, reserves[f], extras[f]);
            if (f == 0 && penalty != 0) {
                path.matters();
            }
            sums[2 * f] += penalty;
            sums[2 * f + 1] += Math.abs(penalty);
        }
    }

    private static int ruined(Trajectory path, int check, double[] reserve, double[] extra) {
        int ruined = 0;
        for (int party = 0; party < reserve.length; party++) {
            ruined |= path.isRuined(check, party, reserve[party], extra[party]) ? 1 << party : 0;
        }
        return ruined;
    }

    private double of(Trajectory path, int first, double[] reserve, double[] extra) {
        for (int check = first; check <= path.end(0); check++) {
            int ruined = ruined(path, check, reserve, extra);
            if (ruined != 0) {
                double penalty = cost.constant(ruined);
                for (int party = 0; party < reserve.length; party++) {
                    penalty += cost.slope(ruined, party)
                            * (path.surplus(check, party, reserve[party], extra[party])
                                    - (cost.penalty() instanceof Penalty.Deficit ? path.threshold(check) : 0));
                }
                return Math.exp(-cost.discount() * path.time(check)) * penalty;
            }
        }
        return 0;
    }
}
