package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.search.FairPoints.Point;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;

/** Appraises the programmes along one amount, a premium or a limit, for an objective. */
record Appraiser(
        BiFunction<Double, Budget, Programme> programmes,
        Funding funding,
        Objective objective,
        Method method,
        Budget budget) {
    /** A first look has a tolerance this many times as loose. */
    static final double LOOSEST = 30;

    /** Those that have survivors. The tolerance is so many times as loose, unless that leaves in doubt whether the objective admits one. */
    List<Point> points(List<Double> amounts, double looser) {
        return Parallel.calculations(amounts.size(), budget, (i, own) -> {
                    try {
                        Appraisal first = at(amounts.get(i), looser, own);
                        return Optional.of(new Point(
                                amounts.get(i),
                                looser > 1 && first.isBorderline(objective) ? at(amounts.get(i), 1, own) : first));
                    } catch (NoSurvivors e) {
                        return Optional.<Point>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** In full. */
    Appraisal at(double amount) {
        return at(amount, 1, budget);
    }

    private Appraisal at(double amount, double looser, Budget own) {
        return programmes.apply(amount, own).appraisal(funding, method, looser, own);
    }
}
