package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/**
 * Holds the capital for empirical losses, where ruin is a staircase of small steps, against a count of all paths.
 * {@code -Dsweep=1-100} runs those seeds in place of the sample.
 */
class StaircaseSweepTest {
    private static final int PERIODS = 3;

    /** Equally likely losses under a stop-loss, and each party's premium. */
    private record Book(List<Double> losses, double retention, double limit, double kept, double ceded) {
        static Book draw(Dice dice, int count, double limit) {
            double unit = dice.pick(1e3, 1e6);
            List<Double> losses = IntStream.range(0, count)
                    .mapToObj(k -> Math.rint(unit * 1.2 * Math.pow(1 - dice.between(0, 1), -1 / 1.9)) / unit)
                    .toList();
            return new Book(losses, dice.pick(2.0, 3.0), limit, 2.25, limit > 0 ? 0.5 : 0);
        }

        double[] capital(double target) {
            String treaty =
                    ", treaty=StopLoss(retention=" + retention + ", limit=" + limit + "), reinsurerPremium=" + ceded;
            String atoms = "Discrete(values=" + losses + ", probs="
                    + Collections.nCopies(losses.size(), "1/" + losses.size()) + ")";
            // A trace of a density keeps the search from following all paths itself.
            String text = "Periodic(loss=Mixture(of=[" + atoms
                    + ", Uniform(min=0, max=1)], weights=[0.999999999, 1e-9]), premium=" + (kept + ceded)
                    + (limit > 0 ? treaty : "") + ")";
            return Decisions.capital(Texts.model(text), target, Texts.time(PERIODS), Event.ANY, Method.AUTO);
        }

        /** For each path, the reserve that each party needs. The cedent's largest come first. */
        List<double[]> needs() {
            return IntStream.range(0, (int) Math.pow(losses.size(), PERIODS))
                    .mapToObj(this::needs)
                    .sorted(Comparator.comparingDouble(need -> -need[0]))
                    .toList();
        }

        private double[] needs(int path) {
            double[] deficits = new double[2];
            double[] needs = new double[2];
            for (int period = 0, rest = path; period < PERIODS; period++, rest /= losses.size()) {
                double loss = losses.get(rest % losses.size());
                double recovered = Math.max(0, Math.min(limit, loss - retention));
                deficits[0] += loss - recovered - kept;
                deficits[1] += recovered - ceded;
                Arrays.setAll(needs, k -> Math.max(needs[k], deficits[k]));
            }
            return needs;
        }
    }

    static IntStream seeds() {
        return Kind.seeds("1-2", "1-100");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChoiceBeatsTheSearch(int seed) {
        Dice dice = new Dice(seed);
        Book book = Book.draw(dice, dice.pick(20, 40, 70), dice.pick(3.0, 8.0, 50.0));
        double target = dice.pick(0.005, 0.02, 0.1);
        double[] found = book.capital(target);
        List<double[]> needs = book.needs();
        long ruined = needs.stream()
                .filter(need -> need[0] > found[0] + 1e-9 || need[1] > found[1] + 1e-9)
                .count();

        assertThat((double) ruined / needs.size())
                .as(Arrays.toString(found))
                .isLessThanOrEqualTo(target + CrossChecks.promise(target));
        assertThat(Vectors.sum(found)).as(Arrays.toString(found)).isLessThanOrEqualTo(1.001 * least(needs, target));
    }

    @Test
    void noMarginIsAdded() {
        Book book = Book.draw(new Dice(1), 70, 0);
        assertThat(book.capital(0.02)[0]).isCloseTo(least(book.needs(), 0.02), withinPercentage(0.01));
    }

    /** So many of the paths that may be ruined are those that ask most of the cedent, and the others those that ask most of the reinsurer. */
    private static double least(List<double[]> needs, double target) {
        // A ruin that equals the target does not count, since the trace of a density may tip it.
        int ruined = (int) (target * needs.size() - 1e-6);
        Queue<Double> covered = new PriorityQueue<>(Comparator.reverseOrder());
        needs.stream().skip(ruined + 1L).forEach(need -> covered.add(need[1]));
        double reinsurer = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (int cedent = ruined; cedent >= 0; cedent--) {
            covered.add(needs.get(cedent)[1]);
            reinsurer = Math.min(reinsurer, covered.remove());
            least = Math.min(least, needs.get(cedent)[0] + reinsurer);
        }
        return least;
    }
}
