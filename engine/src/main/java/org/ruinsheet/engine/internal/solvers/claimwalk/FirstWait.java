package org.ruinsheet.engine.internal.solvers.claimwalk;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.law.ContinuousLaw;

/** The surpluses just before the first claim, which rise along a line from the reserves. */
final class FirstWait {
    /** The wait is cut into this many stretches, and further where a surplus crosses into a cell. */
    private static final int STRETCHES = 100;

    private static final double GAUSS = 0.5 - Math.sqrt(3) / 6;

    private FirstWait() {}

    /**
     * One surplus, counted in spans.
     *
     * @param most the income beyond which more is of no use
     * @param jump the cell nearest to the start from which it can pay another sum of the claims' atoms, so that survival jumps
     */
    record Rise(double start, double rate, double most, int jump) {
        static Rise of(Income funds, Atoms claim, double span, double most) {
            int grain = IntStream.range(0, claim.count())
                    .mapToDouble(claim::value)
                    .filter(atom -> Decimals.isMultiple(atom, span))
                    .mapToInt(atom -> Decimals.floor(atom, span))
                    .reduce(0, ArithmeticUtils::gcd);
            double start = funds.at(0) / span;
            return new Rise(
                    start, funds.lastRate() / span, most, grain > 0 ? grain * (int) Math.rint(start / grain) : 0);
        }

        double at(double time) {
            return start + Math.min(most, rate * time);
        }

        /** A unit mass, as weights on the middles of up to three cells that keep its moments. They stay on its side of that jump, and of zero. */
        Line spread(double time) {
            int cell = (int) at(time);
            int low = cell < jump ? 0 : jump;
            int top = Math.min(cell < jump ? jump - 1 : Integer.MAX_VALUE, Math.max(cell + 1, low + 2));
            return new Line(-top, Vectors.lagrange(Math.min(3, top - low + 1), top + 0.5 - at(time)));
        }

        DoubleStream crossings(double longest) {
            return IntStream.rangeClosed((int) start + 1, (int) at(longest)).mapToDouble(cell -> (cell - start) / rate);
        }
    }

    /** Each stretch of the wait is taken at its two Gauss points, and the last one holds its {@code tail} too. */
    static Grid surpluses(ContinuousLaw pause, double tail, List<Rise> rises, Budget budget) {
        double longest = Waits.longest(pause, tail);
        rises.forEach(rise -> budget.allocate(rise.at(longest)));
        Grid grid = Grid.zeros(
                Box.of(
                        rises.size(),
                        axis -> rises.get(axis).spread(longest).first(),
                        axis -> rises.get(axis).spread(0).last()),
                budget);
        double[] times = DoubleStream.concat(
                        IntStream.rangeClosed(0, STRETCHES).mapToDouble(k -> longest * k / STRETCHES),
                        rises.stream().flatMapToDouble(rise -> rise.crossings(longest)))
                .filter(time -> time <= longest)
                .sorted()
                .toArray();
        budget.charge(2000.0 * times.length);
        double before = 1;
        for (int k = 1; k < times.length; k++) {
            double length = times[k] - times[k - 1];
            double after = k + 1 == times.length ? 0 : pause.survival(times[k]);
            double[] points = {times[k - 1] + GAUSS * length, times[k] - GAUSS * length};
            double early = pause.density(points[0]);
            double share = early > 0 ? early / (early + pause.density(points[1])) : 0;
            for (int i = 0; i < 2; i++) {
                double time = points[i];
                List<Line> spreads =
                        rises.stream().map(rise -> rise.spread(time)).toList();
                grid.add(
                        (before - after) * (i == 0 ? share : 1 - share),
                        Separable.of(rises.size(), List.of(spreads)).dense(budget));
            }
            before = after;
        }
        return grid;
    }
}
