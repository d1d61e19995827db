package org.ruinsheet.engine.internal.credits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.joint.Scattered;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.law.Discrete;
import org.ruinsheet.engine.law.Exponential;
import org.ruinsheet.engine.law.FGM;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Independent;
import org.ruinsheet.engine.law.Joint;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.MixedErlang;
import org.ruinsheet.engine.law.Mixture;

/** Writes claim laws as debits, and throws {@link Overload} for one that is not made of exponential phases. */
final class Debits {
    private static final int MOST_PHASES = 2000;

    private final int watched;

    private Debits(int watched) {
        this.watched = watched;
    }

    /** One claim event, as far as it concerns the watched lines. */
    static Debit of(Law claim, int watched) {
        List<Integer> lines = new ArrayList<>();
        for (int line = 1; line <= claim.parts(); line++) {
            lines.add(line);
        }
        return new Debits(watched).of(claim, lines);
    }

    static boolean exist(Law claim, int watched) {
        try {
            of(claim, watched);
            return true;
        } catch (Overload otherLaw) {
            return false;
        }
    }

    /** @param lines the line of each part, from 1 */
    private Debit of(Law law, List<Integer> lines) {
        int hit = Events.set(lines) & watched;
        if (hit == 0 || (law instanceof Discrete atoms && Collections.max(atoms.values()) == 0)) {
            return new Debit.Together(List.of());
        }
        if (law instanceof Mixture mixture) {
            return oneOf(mixture.weights(), k -> of(mixture.of().get(k), lines));
        }
        if (law instanceof Scattered scattered) {
            List<Integer> struck = new ArrayList<>();
            for (int place : scattered.places()) {
                struck.add(lines.get(place));
            }
            return of(scattered.of(), struck);
        }
        if (law instanceof Independent independent) {
            return together(independent.of(), lines);
        }
        if (law instanceof Joint joint && joint.copula() instanceof FGM copula && Integer.bitCount(hit) == 2) {
            return farlie(copula.theta(), joint.of(), lines);
        }
        if (lines.size() > 1 && Integer.bitCount(hit) == 1) {
            int line = Integer.numberOfTrailingZeros(hit) + 1;
            return of(Parts.marginal(law, lines.indexOf(line)), List.of(line));
        }
        return phases(law, lines.get(0) - 1);
    }

    private Debit together(List<Law> laws, List<Integer> lines) {
        List<Debit> parts = new ArrayList<>();
        int first = 0;
        for (Law law : laws) {
            parts.add(of(law, lines.subList(first, first + law.parts())));
            first += law.parts();
        }
        return new Debit.Together(parts);
    }

    /** With f* the density of the lesser of two draws, the FGM density is f·g + θ · (f - f*) · (g - g*). */
    private static Debit farlie(double theta, List<Law> margins, List<Integer> lines) {
        Debit.Phases first = phases(margins.get(0), lines.get(0) - 1);
        Debit.Phases second = phases(margins.get(1), lines.get(1) - 1);
        return new Debit.OneOf(
                List.of(1 + theta, -theta, -theta, theta),
                List.of(
                        new Debit.Together(List.of(first, second)),
                        new Debit.Together(List.of(lesser(first), second)),
                        new Debit.Together(List.of(first, lesser(second))),
                        new Debit.Together(List.of(lesser(first), lesser(second)))));
    }

    /** The lesser of two draws. Phases end at twice the rate, and a coin says whose, until one draw has no more. */
    private static Debit lesser(Debit.Phases draw) {
        int most = draw.weights().size();
        double[] beyond = new double[2 * most + 1];
        for (int k = most - 1; k >= 0; k--) {
            beyond[k] = beyond[k + 1] + draw.weights().get(k);
        }
        double[] coins = new double[2 * most + 1];
        coins[0] = 1;
        double[] weights = new double[2 * most - 1];
        for (int n = 0; n < weights.length; n++) {
            for (int k = n; k >= 0; k--) {
                weights[n] += coins[k] * (beyond[k] - beyond[k + 1]) * beyond[n - k];
                coins[k] /= 2;
                coins[k + 1] += coins[k];
            }
        }
        return new Debit.Phases(draw.line(), 2 * draw.rate(), Vectors.list(weights));
    }

    private static Debit.Phases phases(Law law, int line) {
        if (law instanceof Exponential exponential) {
            return new Debit.Phases(line, 1 / exponential.mean(), List.of(1.0));
        }
        if (law instanceof MixedErlang mixed) {
            return new Debit.Phases(line, mixed.rate(), Vectors.list(Vectors.normalised(mixed.weights())));
        }
        if (law instanceof Gamma gamma && gamma.shape() == Math.rint(gamma.shape()) && gamma.shape() <= MOST_PHASES) {
            double[] weights = new double[(int) gamma.shape()];
            weights[weights.length - 1] = 1;
            return new Debit.Phases(line, gamma.rate(), Vectors.list(weights));
        }
        throw new Overload("exponential or mixed Erlang claims", Double.POSITIVE_INFINITY);
    }

    /** A part without weight is left out, whatever its law. */
    private static Debit oneOf(List<Double> weights, IntFunction<Debit> part) {
        double[] shares = Vectors.normalised(weights);
        List<Double> kept = new ArrayList<>();
        List<Debit> parts = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] > 0) {
                kept.add(shares[k]);
                parts.add(part.apply(k));
            }
        }
        return parts.size() == 1 ? parts.get(0) : new Debit.OneOf(kept, parts);
    }
}
