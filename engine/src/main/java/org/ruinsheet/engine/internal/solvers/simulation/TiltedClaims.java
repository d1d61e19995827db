package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.sampling.Inverse;

/**
 * Independent claims of one law with Poisson arrivals, by importance sampling. They are classed by the halving of their tail probability.
 * The rate and each class's chance are moved toward what they are on the paths that have mattered so far, as by a {@link Tilt}.
 */
final class TiltedClaims {
    private static final int CLASSES = 54;
    private static final int WEIGHTS = CLASSES;
    private static final int SQUARES = CLASSES + 1;
    private static final int CLAIMS = CLASSES + 2;
    private static final int VARIANCE = CLASSES + 3;
    private static final int EXPECTED = CLASSES + 4;
    private static final double UNIT = 0x1p-53;

    private final Inverse amounts;
    private final double rate;

    /** By replicate, weighted sums over the paths that have mattered: each class's count, and then what the constants above name. */
    private final double[][] sums = new double[Replicates.COUNT][EXPECTED + 1];

    /** The chance that is added to each class, and the logarithm of the factor by which its rate then changes. */
    private final double[] added = new double[CLASSES];

    private final double[] exponents = new double[CLASSES];
    private double moved;
    private double faster = 1;

    private TiltedClaims(Inverse amounts, double rate) {
        this.amounts = amounts;
        this.rate = rate;
    }

    static Optional<TiltedClaims> of(ClaimSequence claims, Budget budget) {
        return Waits.isPoisson(claims.arrivals())
                        && claims.laws().size() == 1
                        && claims.parts() == 1
                        && !claims.areDependent()
                        && !claims.mayBeNegative()
                        && Measures.isExplicit(claims.laws().get(0))
                ? Optional.of(new TiltedClaims(
                        Inverse.of(claims.laws().get(0), budget), Waits.longRunRate(claims.arrivals())))
                : Optional.empty();
    }

    double heaviest() {
        return moved > 0 || faster > 1 ? 1 / Tilt.LEAST_SHARE : 1;
    }

    /** Only what stands out from its noise is added. */
    void adapt() {
        double[] all = new double[EXPECTED + 1];
        Arrays.stream(sums).forEach(own -> Vectors.addScaled(all, 1, own));
        if (all[CLAIMS] > 0 && all[WEIGHTS] * all[WEIGHTS] >= Tilt.FEWEST * all[SQUARES]) {
            DoubleBinaryOperator excess =
                    (found, share) -> Tilt.DAMPING * Math.max(0, found - Math.sqrt(share * all[VARIANCE]));
            faster = 1 + excess.applyAsDouble(all[CLAIMS] - all[EXPECTED], 1) / all[EXPECTED];
            Arrays.setAll(added, k -> excess.applyAsDouble(all[k] - chance(k) * all[CLAIMS], chance(k)) / all[CLAIMS]);
            moved = Vectors.sum(added);
            Arrays.setAll(exponents, k -> Math.log(faster * (1 - moved + added[k] / chance(k))));
        }
    }

    private static double chance(int halvings) {
        return Math.scalb(0.5, -halvings);
    }

    /** One replicate's claims, each drawn together with the wait for it. */
    final class Draws implements Trajectory.Likelihood {
        private final UniformRandomProvider random;
        private final ZigguratSampler.Exponential exponential;
        private final int replicate;

        /** By claim: its class, and the number of claims that the model expects by its time. */
        private byte[] classes = new byte[16];

        private double[] clocks = new double[16];
        private int drawn;
        private double clock;
        private double tail;

        /** What this path is drawn with. */
        private double tilt;

        private double stretch;
        private double meanWait;

        private int weighed;
        private double weight;

        Draws(UniformRandomProvider random, int replicate) {
            this.random = random;
            this.replicate = replicate;
            exponential = ZigguratSampler.Exponential.of(random);
        }

        /** Starts a path. */
        void begin() {
            boolean plain = random.nextDouble() < Tilt.LEAST_SHARE;
            tilt = plain ? 0 : moved;
            stretch = 1 / (1 - tilt);
            meanWait = 1 / (plain ? rate : faster * rate);
            drawn = 0;
            clock = 0;
        }

        double nextWait() {
            tail = uniform();
            if (tail < tilt) {
                int halvings = 0;
                for (; halvings < CLASSES - 1 && tail >= added[halvings]; halvings++) {
                    tail -= added[halvings];
                }
                tail = chance(halvings) * (1 + uniform());
            } else {
                tail = Math.max(UNIT, (tail - tilt) * stretch);
            }
            if (drawn == classes.length) {
                classes = Arrays.copyOf(classes, 2 * drawn);
                clocks = Arrays.copyOf(clocks, 2 * drawn);
            }
            double wait = meanWait * exponential.sample();
            clock += rate * wait;
            classes[drawn] = (byte) Math.max(0, -1 - Math.getExponent(tail));
            clocks[drawn++] = clock;
            return wait;
        }

        /** That of the claim after the last wait. */
        double amount() {
            return amounts.at(Math.min(1, tail));
        }

        /** A check is at a claim, or within the wait for the next; and no more claims than checks have come before it. */
        @Override
        public double ratio(int check) {
            weighed = Math.min(drawn, check + 1);
            double exponent = (1 - faster) * clocks[weighed - 1];
            for (int k = 0; k < weighed; k++) {
                exponent += exponents[classes[k]];
            }
            weight = 1 / (Tilt.LEAST_SHARE + (1 - Tilt.LEAST_SHARE) * Math.exp(Math.min(600, exponent)));
            return weight;
        }

        @Override
        public void learn() {
            double[] own = sums[replicate];
            for (int k = 0; k < weighed; k++) {
                own[classes[k]] += weight;
            }
            own[WEIGHTS] += weight;
            own[SQUARES] += weight * weight;
            own[CLAIMS] += weight * weighed;
            own[VARIANCE] += weight * weight * weighed;
            own[EXPECTED] += weight * clocks[weighed - 1];
        }

        private double uniform() {
            return ((random.nextLong() >>> 11) | 1) * UNIT;
        }
    }
}
