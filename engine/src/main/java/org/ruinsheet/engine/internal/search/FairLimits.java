package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.search.FairPoints.Point;
import org.ruinsheet.engine.internal.search.TreatySearch.Choice;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;

/** Solves for the limits at which a layer is fair, from the least to the largest finite one of some that are given. */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record FairLimits(Programme programme, Funding funding, Method method, double[] limits) {
    /** A limit this share of the scale inside each end shows which way unfairness runs there. */
    private static final double INSIDE = 0.02;

    /** The limits that were tried at one retention, and the fair ones. */
    private record Row(List<Point> tried, List<Choice> fair) {}

    /** The first of the fair layers with the least ruin. */
    Choice safest(double[] retentions, Budget budget) {
        List<Row> rows = Parallel.calculations(retentions.length, budget, (i, own) -> {
            try {
                return row(retentions[i], own);
            } catch (RuinException e) {
                throw new RuinException("At retention " + Numbers.exact(retentions[i]) + ": " + e.reason(), e);
            }
        });
        List<Choice> fair = rows.stream().flatMap(row -> row.fair.stream()).toList();
        if (fair.isEmpty()) {
            throw refusal(rows.stream().flatMap(row -> row.tried.stream()).toList());
        }
        return fair.get(Appraisal.first(
                fair.stream().map(choice -> choice.ruin().value()).toList()));
    }

    private Row row(double retention, Budget budget) {
        DoubleFunction<Programme> layers = limit -> programme.withLayer(retention, limit);
        Appraiser appraiser =
                new Appraiser((limit, own) -> layers.apply(limit), funding, new Objective.Fair(), method, budget);
        double[] finite =
                Arrays.stream(limits).filter(Double::isFinite).sorted().toArray();
        if (finite.length == 0) {
            throw new RuinException(
                    "limits must hold a finite one for the objective Fair, which solves for a limit between them.");
        }
        double least = finite[0];
        double most = finite[finite.length - 1];
        // Total losses use up the reinsurer's funds at a half, a third and so on of some limit, so distances count by
        // the limit itself.
        DoubleUnaryOperator scale = limit -> Math.max(limit, most / 10);
        double small = scale.applyAsDouble(least);
        DoubleStream inside = DoubleStream.of(least + INSIDE * small, most - INSIDE * most)
                .filter(limit -> limit > least && limit < most);
        List<Point> tried = new FairGrid(appraiser, scale)
                .filled(
                        DoubleStream.concat(Arrays.stream(finite), inside),
                        new MovingJumps(layers, funding, method, budget).from(small, 1e-4 * small));
        return new Row(
                tried,
                FairPoints.among(tried, appraiser::at).stream()
                        .map(point -> new Choice(
                                retention, point.amount(), point.appraisal().ruin()))
                        .toList());
    }

    private static RuinException refusal(List<Point> tried) {
        if (tried.isEmpty()) {
            return new NoSurvivors();
        }
        long above = tried.stream().filter(point -> point.unfairness() > 0).count();
        String reason = above > 0 && above < tried.size()
                ? "fairness lies only between two retentions, or where the profits jump across it"
                : "the " + (above > 0 ? "reinsurer" : "cedent") + " earns more than its share of the premium";
        return new RuinException("objective: no fair treaty lies between these limits at these retentions, since "
                + reason + ". Widen limits, or change the premium split.");
    }
}
