package org.ruinsheet.engine.law;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The law of 1 - U for a {@link Clayton} U, in any dimension: large amounts come together. */
public record RotatedClayton(double theta) implements Copula {
    public RotatedClayton {
        Clayton.requireTheta(theta);
    }

    @Override
    public double cdf(double... levels) {
        return new Clayton(theta).survival(levels);
    }

    @Override
    public double survival(double... tails) {
        return new Clayton(theta).cdf(tails);
    }

    @Override
    public double density(double... levels) {
        return new Clayton(theta).density(Arrays.stream(levels).map(u -> 1 - u).toArray());
    }

    @Override
    public Draws sampler(UniformRandomProvider random) {
        return new Clayton(theta).frailtyDraws(random, Math::exp);
    }
}
