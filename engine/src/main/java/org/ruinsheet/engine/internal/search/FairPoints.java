package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.question.Objective;

/** Solves for the amounts at which a treaty is fair. */
final class FairPoints {
    private FairPoints() {}

    /** An amount and how the parties fare there. */
    record Point(double amount, Appraisal appraisal) {
        double unfairness() {
            return appraisal.unfairness();
        }
    }

    /** Refuses where no premium is fair. */
    static List<Point> required(List<Point> fair) {
        if (fair.isEmpty()) {
            throw new RuinException(
                    "objective: no premium split makes this treaty fair; change its retention or limit.");
        }
        return fair;
    }

    /** The first of the best premiums. */
    static Decision chosen(List<Point> points, Objective objective, String proof) {
        if (points.isEmpty()) {
            throw new NoSurvivors();
        }
        Point best = points.get(Appraisal.first(
                points.stream().map(point -> point.appraisal().score(objective)).toList()));
        if (best.appraisal().score(objective) >= Appraisal.INFEASIBLE) {
            throw best.appraisal().missed("premium split");
        }
        return Decision.of(new double[] {best.amount()}, best.appraisal().ruin(), proof);
    }

    /** The fair points among and between points in rising order. A jump across fairness is none. Each is appraised in full. */
    static List<Point> among(List<Point> points, DoubleFunction<Appraisal> appraise) {
        List<Point> fair = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point high = points.get(i);
            if (high.unfairness() == 0) {
                fair.add(new Point(high.amount, appraise.apply(high.amount)));
            } else if (i > 0 && points.get(i - 1).unfairness() * high.unfairness() < 0) {
                Point low = points.get(i - 1);
                Map<Double, Appraisal> seen =
                        new HashMap<>(Map.of(low.amount, low.appraisal, high.amount, high.appraisal));
                double root = new BrentSolver(1e-9, 1e-4 * (high.amount - low.amount), 0)
                        .solve(
                                200,
                                amount -> seen.computeIfAbsent(amount, appraise::apply)
                                        .unfairness(),
                                low.amount,
                                high.amount);
                Appraisal there = root > low.amount && root < high.amount
                        ? seen.computeIfAbsent(root, appraise::apply)
                        : appraise.apply(root);
                if (there.isFair()) {
                    fair.add(new Point(root, there));
                }
            }
        }
        return fair;
    }
}
