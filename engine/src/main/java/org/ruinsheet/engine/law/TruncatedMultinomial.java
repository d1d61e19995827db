package org.ruinsheet.engine.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * One more than each count of a multinomial law: of {@code size} trials, each falls to part k with probability {@code
 * probs[k]}, and to none with what is left (Ignatov, Kaishev and Krachunov, 2001).
 */
public record TruncatedMultinomial(int size, List<Double> probs) implements Law {
    private static final int MOST_CASES = 2000;

    public TruncatedMultinomial {
        Checks.whole("size", size, 0, 1000);
        probs = Checks.nonEmpty("probs", probs);
        probs.forEach(prob -> Checks.probability("Each of probs", prob));
        double sum = Vectors.sum(Vectors.array(probs));
        Checks.that(sum <= 1 + 1e-9, "The sum of probs", "1 or less", Decimals.tidy(sum));
    }

    @Override
    public int parts() {
        return probs.size();
    }

    @Override
    public double lowest() {
        return 1;
    }

    /** The same law as a mixture of independent parts, the form that everything but the arrivals needs. */
    public Law expanded() {
        List<Double> weights = new ArrayList<>();
        List<Law> cases = new ArrayList<>();
        expand(List.of(), size, 1, weights, cases);
        return cases.size() == 1 ? cases.get(0) : new Mixture(weights, cases);
    }

    private void expand(List<Law> earlier, int trials, double weight, List<Double> weights, List<Law> cases) {
        List<Double> masses = trials == 0
                ? List.of(1.0)
                : IntStream.rangeClosed(0, trials)
                        .mapToObj(new Binomial(trials, chanceAfterEarlier(earlier.size()))::mass)
                        .toList();
        Function<Law, List<Law>> with =
                law -> Stream.concat(earlier.stream(), Stream.of(law)).toList();
        if (earlier.size() == parts() - 1) {
            if (cases.size() == MOST_CASES) {
                throw new RuinException(
                        "TruncatedMultinomial has too many outcomes to serve as anything but the shapes of RandomErlangWaits; lower size.");
            }
            Law last = new Discrete(
                    IntStream.rangeClosed(1, trials + 1)
                            .asDoubleStream()
                            .boxed()
                            .toList(),
                    masses);
            cases.add(earlier.isEmpty() ? last : new Independent(with.apply(last)));
            weights.add(weight);
            return;
        }
        for (int fallen = 0; fallen <= trials; fallen++) {
            if (masses.get(fallen) > 0) {
                expand(
                        with.apply(new Discrete(List.of(fallen + 1.0), List.of(1.0))),
                        trials - fallen,
                        weight * masses.get(fallen),
                        weights,
                        cases);
            }
        }
    }

    /** The chance that a trial falls to a part, given that it fell to no earlier one. */
    public double chanceAfterEarlier(int part) {
        double left = 1 - Vectors.sum(Vectors.array(probs.subList(0, part)));
        return probs.get(part) == 0 ? 0 : probs.get(part) / Math.max(left, probs.get(part));
    }
}
