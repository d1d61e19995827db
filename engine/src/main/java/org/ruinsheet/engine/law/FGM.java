package org.ruinsheet.engine.law;

import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/** The Farlie-Gumbel-Morgenstern copula of a pair: C(u, v) = uv · (1 + theta · (1 - u)(1 - v)). */
public record FGM(double theta) implements Copula {
    public FGM {
        Checks.that(Math.abs(theta) <= 1, "theta", "from -1 to 1", theta);
    }

    @Override
    public double cdf(double... levels) {
        requireParts(levels.length);
        double u = levels[0];
        double v = levels[1];
        return u * v * (1 + theta - theta * (u + v - u * v));
    }

    @Override
    public double survival(double... tails) {
        return cdf(tails);
    }

    @Override
    public double density(double... levels) {
        requireParts(levels.length);
        return 1 + theta * (1 - 2 * levels[0]) * (1 - 2 * levels[1]);
    }

    @Override
    public int mostParts() {
        return 2;
    }

    @Override
    public void requireParts(int parts) {
        if (parts != 2) {
            throw new RuinException("The copula FGM ties a pair, but there are " + parts
                    + " parts; use Clayton, RotatedClayton or Gaussian.");
        }
    }

    @Override
    public Draws sampler(UniformRandomProvider random) {
        return new Draws() {
            private double pull;

            @Override
            public void restart() {
                pull = 0;
            }

            @Override
            public double nextTail() {
                // The root of v + pull · v(1 - v) = w, the cdf given the first level.
                double w = 1 - random.nextDouble();
                double tail = 2 * w / (1 + pull + Math.sqrt(Math.max(0, (1 + pull) * (1 + pull) - 4 * pull * w)));
                pull = theta * (1 - 2 * tail);
                return tail;
            }
        };
    }
}
