package org.ruinsheet.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Budgets;
import org.ruinsheet.engine.internal.search.KnownJumps.Jump;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.question.Estimate;

class LineSearchTest {
    private static final Accuracy FINE = new Accuracy(1e-4);

    /** One party's ruin rises over the range and the other's falls. Each is read as wrongly as the search allows. */
    private record Split(DoubleUnaryOperator rising, DoubleUnaryOperator falling, List<Jump> jumps) {
        /** Exponential tails with kinks and jumps, and so many steep stretches that the search is not told of. */
        static Split draw(Random random, int stretches) {
            List<Jump> jumps = new ArrayList<>();
            for (int k = random.nextInt(3) * random.nextInt(40); k > 0; k--) {
                jumps.add(new Jump(random.nextDouble(), random.nextBoolean(), 0.03 * Math.pow(random.nextDouble(), 6)));
            }
            DoubleUnaryOperator mirrored = tail(random, stretches);
            return new Split(tail(random, stretches), x -> mirrored.applyAsDouble(1 - x), jumps);
        }

        private static DoubleUnaryOperator tail(Random random, int stretches) {
            double top = random.nextDouble(0.02, 0.5);
            double rate = random.nextDouble(0.5, 10);
            double kink = random.nextDouble(2);
            double height = top * Math.pow(10, random.nextDouble(-3, -1));
            double[] centres = random.doubles(stretches).toArray();
            return x -> top * Math.exp(rate * (x - 1))
                    + top * Math.max(0, x - kink)
                    + DoubleStream.of(centres)
                            .map(centre -> height / (1 + Math.exp(100 * (centre - x))))
                            .sum();
        }

        double at(double paid, double received) {
            double ruin = rising.applyAsDouble(paid) + falling.applyAsDouble(received);
            for (Jump jump : jumps) {
                ruin += (jump.falls() ? received < jump.amount() : paid > jump.amount()) ? jump.size() : 0;
            }
            return ruin;
        }

        double least() {
            return DoubleStream.concat(
                            IntStream.rangeClosed(0, 10_000).mapToDouble(k -> k / 1e4),
                            jumps.stream().mapToDouble(Jump::amount))
                    .map(x -> at(x, x))
                    .min()
                    .orElseThrow();
        }

        Optimum searched(boolean apart, boolean costly, Random noise, Set<Double> tried) {
            RuinLine line = new RuinLine(
                    (boxes, focus) -> boxes.stream()
                            .map(box -> {
                                tried.add(box.low()[0]);
                                double ruin = at(box.low()[0], box.high()[0]);
                                double allowed = FINE.ofProbability(ruin);
                                double error = 0.7 * focus.harmless(ruin) > allowed ? 0.7 * focus.harmless(ruin) : 0;
                                return Reading.of(
                                        Estimate.within(ruin + error * noise.nextDouble(-1, 1), error, ""),
                                        focus.harmless(ruin),
                                        allowed);
                            })
                            .toList(),
                    FINE,
                    true,
                    () -> apart);
            return Budgets.run(budget -> new LineSearch(line, 0, 1, new KnownJumps(jumps, 1), apart ? 8 : 32)
                    .minimum(costly ? budget.withoutSpare() : budget));
        }
    }

    /** A search that is never costly must close its bound. {@code -Dsweep=1-3000} runs those seeds in place of the sample. */
    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void noAmountBeatsTheSearchByTheGrade(boolean apart, boolean costly) {
        String[] seeds = System.getProperty("sweep", "1-60").split("-");
        for (int seed = Integer.parseInt(seeds[0]); seed <= Integer.parseInt(seeds[1]); seed++) {
            Random random = new Random(new Random(seed).nextLong());
            Split split = Split.draw(random, seed % 4);
            Optimum best = split.searched(apart, costly, random, new HashSet<>());
            double least = split.least();
            double found = split.at(best.point()[0], best.point()[0]);
            double allowed = FINE.ofProbability(least);
            assertThat(found).as("seed " + seed).isLessThanOrEqualTo(least + allowed);
            assertThat(best.bound()).as("seed " + seed).isBetween(costly ? 0.9 * least : found - allowed, least + 1e-9);
        }
    }

    /** A parabola with 120 slight steps, and a notch that lies between two points of the first grid, far from the parabola's foot. */
    @Test
    void jumpsAreTriedOnlyWhereTheyCanReachTheMinimum() {
        List<Jump> jumps = new ArrayList<>(List.of(new Jump(0.51, true, 0.06), new Jump(0.52, false, 0.06)));
        IntStream.rangeClosed(1, 120).forEach(k -> jumps.add(new Jump(k / 121.0, false, 1e-6)));
        Set<Double> tried = new HashSet<>();
        Optimum best = new Split(x -> x * x, x -> 0.6 * (1 - x), jumps).searched(true, false, new Random(1), tried);
        assertThat(best.point()).containsExactly(0.51);
        assertThat(tried).doesNotContain(10 / 121.0, 100 / 121.0);
    }
}
