package org.ruinsheet.engine.law;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** A mixture of Erlang laws with one rate; the k-th weight is for k phases. */
public record MixedErlang(List<Double> weights, double rate) implements ContinuousLaw {
    public MixedErlang {
        weights = Checks.weights("weights", weights);
        Checks.positive("rate", rate);
    }

    @Override
    public double cdf(double x) {
        return mixed(erlang -> erlang.cdf(x));
    }

    @Override
    public double survival(double x) {
        return mixed(erlang -> erlang.survival(x));
    }

    @Override
    public double density(double x) {
        return mixed(erlang -> erlang.density(x));
    }

    @Override
    public Moments moments() {
        return Moments.mixed(weights, erlangs().map(Gamma::moments).toList());
    }

    @Override
    public double tailRate() {
        return rate;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        SharedStateDiscreteSampler phases = GuideTableDiscreteSampler.of(random, Vectors.array(weights));
        List<DoubleSupplier> amounts =
                erlangs().map(erlang -> erlang.sampler(random)).toList();
        return () -> amounts.get(phases.sample()).getAsDouble();
    }

    private Stream<Gamma> erlangs() {
        return IntStream.rangeClosed(1, weights.size()).mapToObj(phases -> new Gamma(phases, rate));
    }

    private double mixed(ToDoubleFunction<Gamma> value) {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < weights.size(); k++) {
            total += weights.get(k);
            sum += weights.get(k) == 0 ? 0 : weights.get(k) * value.applyAsDouble(new Gamma(k + 1, rate));
        }
        return sum / total;
    }
}
