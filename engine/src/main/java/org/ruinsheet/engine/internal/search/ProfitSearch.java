package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.search.FairPoints.Point;
import org.ruinsheet.engine.internal.search.Trials.Part;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Objective;

/** Finds the premium that is best by an objective that weighs profit. Profit given survival has no corner bounds. */
record ProfitSearch(Programme programme, Funding funding, Objective objective, SearchProblem unpaid, Budget budget) {
    private static final int GRID = 16;

    /** The premiums that are weighed end where one party's survival has fallen to between these. */
    private static final double UNLIKELY = 1e-2;

    private static final double HOPELESS = 3e-4;

    /**
     * Of those from zero up to {@code most}, given the jumps of their ruin. For a large book the viable ones are a sliver of them, which
     * a grid over the whole would miss.
     */
    Decision best(double most, List<KnownJumps.Jump> jumps) {
        List<Double> ends = Parallel.calculations(
                2, budget, (i, own) -> i == 0 ? lastViable(2, most, 0, own) : lastViable(1, 0, most, own));
        Part range = ends.get(0) < ends.get(1) ? new Part(ends.get(0), ends.get(1)) : new Part(0, most);
        if (objective instanceof Objective.Fair) {
            return FairPoints.chosen(fair(range, jumps), objective, "");
        }
        KnownJumps known = new KnownJumps(jumps, range.high());
        ProfitLine line = new ProfitLine(this::points, objective, unpaid, funding, known);
        Optimum best = new LineSearch(line, range.low(), range.high(), known, GRID).minimum(budget);
        return FairPoints.chosen(points(List.of(best.point()[0]), 1), objective, best.proof(0));
    }

    /** By bisection, between the premiums that are the best and the worst for a party. A survival between the two bounds ends it. */
    private double lastViable(int party, double best, double worst, Budget own) {
        double viable = best;
        double hopeless = worst;
        for (double premium = worst;
                Math.abs(hopeless - viable) > 1e-7 * Math.abs(worst - best);
                premium = (viable + hopeless) / 2) {
            double survival = 1
                    - problem(premium, party, own)
                            .surface(own)
                            .ruin(List.of(funding), Focus.near(1, 0, List.of()))
                            .get(0)
                            .value();
            hopeless = survival < UNLIKELY ? premium : hopeless;
            viable = survival > HOPELESS ? premium : viable;
        }
        return viable;
    }

    private List<Point> fair(Part range, List<KnownJumps.Jump> jumps) {
        Function<List<Double>, List<Point>> rough = amounts -> points(amounts, ProfitLine.LOOSEST);
        List<Point> grid = rough.apply(IntStream.rangeClosed(0, GRID)
                .mapToObj(k -> k == GRID ? range.high() : range.low() + range.width() * k / GRID)
                .toList());
        return FairPoints.required(FairPoints.among(
                new FairGrid(amount -> range.width(), rough).filled(grid, jumps, funding),
                amount -> appraisal(amount, 1, budget)));
    }

    private SearchProblem problem(double premium, int party, Budget own) {
        return new SearchProblem(
                programme.processPaying(premium, unpaid.method(), own),
                programme.horizon(),
                Event.party(party),
                unpaid.method());
    }

    /** Those that have survivors. The tolerance is so many times as loose, unless that leaves in doubt whether the objective admits one. */
    private List<Point> points(List<Double> amounts, double looser) {
        return Parallel.calculations(amounts.size(), budget, (i, own) -> {
                    try {
                        Appraisal first = appraisal(amounts.get(i), looser, own);
                        return Optional.of(new Point(
                                amounts.get(i),
                                looser > 1 && first.isBorderline(objective)
                                        ? appraisal(amounts.get(i), 1, own)
                                        : first));
                    } catch (NoSurvivors e) {
                        return Optional.<Point>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Appraisal appraisal(double premium, double looser, Budget own) {
        return programme.paying(premium, own).appraisal(funding, unpaid.method(), looser, own);
    }
}
