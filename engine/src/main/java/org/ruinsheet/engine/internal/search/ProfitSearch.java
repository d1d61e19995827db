package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.search.FairPoints.Point;
import org.ruinsheet.engine.internal.search.Trials.Part;
import org.ruinsheet.engine.internal.solve.Focus;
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
        Appraiser appraiser = new Appraiser(programme::paying, funding, objective, unpaid.method(), budget);
        if (objective instanceof Objective.Fair) {
            DoubleStream grid = IntStream.rangeClosed(0, GRID)
                    .mapToDouble(k -> k == GRID ? range.high() : range.low() + range.width() * k / GRID);
            List<Point> points = new FairGrid(appraiser, amount -> range.width()).filled(grid, jumps);
            return FairPoints.chosen(FairPoints.required(FairPoints.among(points, appraiser::at)), objective, "");
        }
        KnownJumps known = new KnownJumps(jumps, range.high());
        ProfitLine line = new ProfitLine(appraiser, unpaid, known);
        Optimum best = new LineSearch(line, range.low(), range.high(), known, GRID).minimum(budget);
        return FairPoints.chosen(line.inFull(best.point()[0]), objective, best.proof(0));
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
                            .ruin(List.of(funding), Focus.near(1, 0))
                            .get(0)
                            .value();
            hopeless = survival < UNLIKELY ? premium : hopeless;
            viable = survival > HOPELESS ? premium : viable;
        }
        return viable;
    }

    private SearchProblem problem(double premium, int party, Budget own) {
        return new SearchProblem(
                programme.processPaying(premium, unpaid.method(), own),
                programme.horizon(),
                Event.party(party),
                unpaid.method());
    }
}
