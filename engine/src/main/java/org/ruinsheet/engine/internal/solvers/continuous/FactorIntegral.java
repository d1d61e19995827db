package org.ruinsheet.engine.internal.solvers.continuous;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.solvers.arrivals.ClaimProcess;
import org.ruinsheet.engine.internal.solvers.arrivals.Claims;
import org.ruinsheet.engine.internal.solvers.arrivals.Frailty;
import org.ruinsheet.engine.internal.solvers.arrivals.Readings;
import org.ruinsheet.engine.model.Arrivals;

/**
 * Integrates over what makes claims or arrivals dependent: the common factor of the claims, and the gamma rate given
 * which a birth process is a Poisson process on an exponential clock.
 *
 * <p>Each is taken as a function of a normal score, in which the trapezoid rule converges very fast. The step is found
 * on the first lattice, and what a finer step and the far scores add there is carried over to the finer lattices.
 */
final class FactorIntegral {
    /** Scores beyond this hold 1e-9 of the mass. */
    private static final double REACH = 6.1;

    private static final double FINEST = 1.0 / 256;

    private final ClaimProcess stream;

    private final Arrivals.@Nullable BirthProcess birth;
    private double step = 1;
    private double reach = REACH;
    private @Nullable Readings correction;

    private record Node(double ofClaims, double ofRate) {
        double density() {
            return Math.exp(-(ofClaims * ofClaims + ofRate * ofRate) / 2);
        }
    }

    /** @param timed whether the horizons are times, for which a birth process is mixed */
    FactorIntegral(ClaimProcess stream, boolean timed) {
        this.stream = stream;

        birth = timed && stream.arrivals() instanceof Arrivals.BirthProcess process && process.rate() > 0
                ? process
                : null;
    }

    boolean isNeeded() {
        return birth != null || stream.claims().isMixed();
    }

    /** @param allowed the error allowed to the integration, for a survival probability */
    Readings integral(Function<ClaimProcess, Readings> pass, DoubleUnaryOperator allowed, Budget budget) {
        if (!isNeeded()) {
            return pass.apply(stream(new Node(0, 0)));
        }
        Map<Node, Readings> known = new ConcurrentHashMap<>();

        Readings coarse = sum(step, pass, known);
        if (correction != null) {
            return coarse.plus(1, correction);
        }
        for (; step >= FINEST; step /= 2) {

            Readings fine = sum(step / 2, pass, known);
            Readings change = new Readings(fine.horizons()).plus(1, fine).plus(-1, coarse);
            boolean settled = true;
            for (int k = 0; k < fine.horizons(); k++) {
                settled &= Math.abs(change.survival(k)) <= allowed.applyAsDouble(fine.survival(k));
                change.add(k, 0, Math.abs(change.survival(k)) / 3 - change.doubt(k));
            }
            if (settled) {
                Readings whole = coarse.plus(1, change);
                double least = IntStream.range(0, whole.horizons())
                        .mapToDouble(k -> allowed.applyAsDouble(whole.survival(k)))
                        .min()
                        .orElseThrow();
                // Beyond this lies less mass than the error allowed, and a lattice errs by a small part of it.
                reach = Math.min(REACH, Math.sqrt(-2 * Math.log(least)));
                Readings near = sum(step, pass, known);
                correction = new Readings(whole.horizons()).plus(1, whole).plus(-1, near);
                for (int k = 0; k < whole.horizons(); k++) {
                    correction.add(k, 0, -2 * near.doubt(k));
                }
                return whole;
            }
            coarse = fine;
        }
        throw Abandoned.unsupported("too many values of the common factor");
    }

    private Readings sum(double width, Function<ClaimProcess, Readings> pass, Map<Node, Readings> known) {
        int last = (int) (REACH / width);
        int ofClaims = stream.claims().isMixed() ? last : 0;
        int ofRate = birth == null ? 0 : last;
        List<Node> nodes = new ArrayList<>();
        for (int i = ofClaims; i >= -ofClaims; i--) {
            for (int j = ofRate; j >= -ofRate; j--) {
                if (Math.hypot(i, j) * width <= REACH + 0.4) {
                    nodes.add(new Node(i * width, j * width));
                }
            }
        }
        double all = nodes.stream().mapToDouble(Node::density).sum();
        nodes.removeIf(node -> reach < REACH && Math.hypot(node.ofClaims, node.ofRate) > reach);
        List<Node> fresh =
                nodes.stream().filter(node -> !known.containsKey(node)).toList();
        Parallel.forEach(
                fresh.size(), Double.POSITIVE_INFINITY, k -> known.put(fresh.get(k), pass.apply(stream(fresh.get(k)))));
        Readings sum =
                new Readings(Objects.requireNonNull(known.get(nodes.get(0))).horizons());
        for (Node node : nodes) {
            sum.plus(node.density() / all, Objects.requireNonNull(known.get(node)));
        }
        return sum;
    }

    private ClaimProcess stream(Node node) {
        Claims claims = stream.claims().given(node.ofClaims);
        if (birth == null) {
            return new ClaimProcess(stream.arrivals(), 0, claims, stream.claimAtoms());
        }
        double rate = Math.exp(Frailty.logQuantile(birth.immigration() / birth.rate(), node.ofRate));
        return new ClaimProcess(Arrivals.poisson(Math.max(1e-30, rate)), birth.rate(), claims, stream.claimAtoms());
    }
}
