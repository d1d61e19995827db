package org.ruinsheet.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.question.Bounds;

/**
 * Extrapolated results, and how far they are from keeping the promise.
 *
 * @param shortfall the largest ratio of an error to what is allowed
 * @param unsettled the same without the doubts, which a finer lattice may end at a stroke
 */
public record Estimate(List<Bounds> results, double shortfall, double unsettled) {
    /** Before there are enough lattices to judge by. */
    static final Estimate NONE = new Estimate(List.of(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The share of the tolerance that an estimated error may take. */
    public static final double SHARE = 0.7;

    private static final double NOISE = 1e-11;

    /** From each result and its error and doubt; {@code lattice} tells the user what was computed. */
    public static Estimate of(
            double[] values, double[] errors, double[] doubts, Refinement.Tolerance tolerance, String lattice) {
        List<Bounds> results = new ArrayList<>();
        String basis = lattice + ", extrapolated; error estimate";
        double shortfall = 0;
        double unsettled = 0;
        for (int i = 0; i < values.length; i++) {
            double error = errors[i] + doubts[i];
            double allowed = tolerance.of(i, values[i]);
            shortfall = error == 0 ? shortfall : Math.max(shortfall, error / allowed);
            unsettled = errors[i] == 0 ? unsettled : Math.max(unsettled, errors[i] / allowed);
            results.add(new Bounds(values[i] - error - NOISE, values[i], values[i] + error + NOISE, basis));
        }
        return new Estimate(results, shortfall, unsettled);
    }

    static Estimate exact(double[] values, String lattice) {
        String basis = lattice + "; exact";
        return new Estimate(
                Arrays.stream(values)
                        .mapToObj(value -> new Bounds(value, value, value, basis))
                        .toList(),
                0,
                0);
    }

    /** Whether the results are within the tolerance, if with nothing to spare. */
    public boolean isTolerable() {
        return shortfall <= 1;
    }

    /** The results if they are tolerable, and else the refusal, which then knows what tolerance would do. */
    public List<Bounds> orRefuse(Overload overload) {
        if (!isTolerable()) {
            throw overload.withShortfall(shortfall, results);
        }
        return results;
    }
}
