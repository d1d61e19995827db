package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Solves for the amounts at which a treaty is fair. */
final class FairPoints {
    private FairPoints() {}

    /** An amount and how the parties fare there. */
    record Point(double amount, Appraisal appraisal) {}

    /** The fair points among and between points in rising order. A jump across fairness is none. */
    static List<Point> among(List<Point> points, DoubleFunction<Appraisal> appraise) {
        List<Point> fair = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point high = points.get(i);
            if (high.appraisal.unfairness() == 0) {
                fair.add(high);
            } else if (i > 0
                    && Double.isFinite(high.amount)
                    && points.get(i - 1).appraisal.unfairness() * high.appraisal.unfairness() < 0) {
                Point low = points.get(i - 1);
                Map<Double, Appraisal> seen =
                        new HashMap<>(Map.of(low.amount, low.appraisal, high.amount, high.appraisal));
                double root = new BrentSolver(1e-4, 1e-6 * high.amount, 0)
                        .solve(
                                200,
                                amount -> seen.computeIfAbsent(amount, appraise::apply)
                                        .unfairness(),
                                low.amount,
                                high.amount);
                Appraisal there = seen.computeIfAbsent(root, appraise::apply);
                if (there.isFair()) {
                    fair.add(new Point(root, there));
                }
            }
        }
        return fair;
    }
}
