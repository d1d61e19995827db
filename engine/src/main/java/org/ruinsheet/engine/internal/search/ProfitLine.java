package org.ruinsheet.engine.internal.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.search.FairPoints.Point;
import org.ruinsheet.engine.internal.search.Trials.Part;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Objective;

/** A Sharpe ratio, or a profit under a constraint on ruin, as the objective of the premium. */
final class ProfitLine implements LineSearch.Line {
    private final Appraiser appraiser;
    private final Objective objective;
    private final SearchProblem problem;
    private final Map<Double, Double> looseness = new HashMap<>();
    private final NavigableMap<Double, Appraisal> seen = new TreeMap<>();
    private final Trials ruin;
    private final Trials survival;
    private final Trials loss;

    ProfitLine(Appraiser appraiser, SearchProblem problem, KnownJumps jumps) {
        this.appraiser = appraiser;
        this.problem = problem;
        objective = appraiser.objective();
        ruin = new Trials(jumps.finest(), jumps::scatter);
        survival = new Trials(jumps.finest(), jumps::scatter);
        loss = new Trials(jumps.finest(), part -> moved(part, jumps.scatter(part)));
    }

    @Override
    public List<Reading> of(List<Box> choices, double least, double spread) {
        // A ratio may be out by 1%, as its ruin may.
        double harmless = least < Appraisal.INFEASIBLE ? spread / (20 * allowed(least)) : Appraiser.LOOSEST;
        double looser = harmless > 1 ? Math.min(Appraiser.LOOSEST, harmless) : 1;
        List<Double> amounts = choices.stream().map(choice -> choice.low()[0]).toList();
        for (Point point : appraiser.points(amounts, looser)) {
            seen.put(point.amount(), point.appraisal());
            looseness.put(point.amount(), looser);
        }
        return amounts.stream()
                .map(amount -> read(amount, looser > 1 ? spread : 0))
                .toList();
    }

    /** A premium as RUIN.PROFIT would judge it, if it has survivors. */
    List<Point> inFull(double amount) {
        return looseness.getOrDefault(amount, Appraiser.LOOSEST) == 1
                ? List.of(new Point(amount, Objects.requireNonNull(seen.get(amount))))
                : appraiser.points(List.of(amount), 1);
    }

    private Reading read(double amount, double asked) {
        Appraisal found = seen.get(amount);
        Estimate chance = found == null ? Decision.counted(1) : found.ruin();
        ruin.add(amount, Reading.exact(chance.value()));
        survival.add(amount, Reading.exact(1 - chance.value()));
        if (found == null) {
            loss.add(amount, Reading.exact(Double.POSITIVE_INFINITY));
            return Reading.exact(Double.POSITIVE_INFINITY);
        }
        if (objective instanceof Objective.Profit wanted) {
            loss.add(amount, Reading.exact(-found.outcome().profit(wanted.party())));
        }
        return problem.reading(found.scored(objective), asked, 0);
    }

    /** A constrained score has cliffs, so ruin and profit are bounded apart. Ruin may pass through a narrow window between two premiums. */
    @Override
    public double convexBound(Part part, Trials scores) {
        if (!(objective instanceof Objective.Profit wanted)) {
            return scores.convexBound(part);
        }
        double least = ruin.convexBound(part);
        double most = 1 - survival.convexBound(part);
        double miss = Appraisal.miss(wanted, Math.max(least, Math.min(most, wanted.ruin())));
        return miss <= 0 ? loss.convexBound(part) : Appraisal.INFEASIBLE * (1 + miss);
    }

    /** Just either side of where ruin, as a straight line, meets each end of its constraint. */
    @Override
    public DoubleStream likely(Part part) {
        if (!(objective instanceof Objective.Profit wanted)) {
            return DoubleStream.empty();
        }
        double first = ruin.at(part.low()).value();
        double rise = ruin.at(part.high()).value() - first;
        double within = Appraisal.within(wanted);
        return DoubleStream.of(wanted.ruin() - within, wanted.ruin() + within)
                .map(edge -> (edge - first) / rise)
                .filter(share -> share > 0 && share < 1)
                .flatMap(share -> DoubleStream.of(share - 0.03, share + 0.03))
                .map(share -> part.low() + share * part.width());
    }

    @Override
    public double allowed(double score) {
        return problem.accuracy().ofAmount(score < Appraisal.INFEASIBLE ? score : score - Appraisal.INFEASIBLE, 0) / 2;
    }

    @Override
    public double worth(Part part, double jump) {
        if (jump == 0 || !(objective instanceof Objective.Sharpe)) {
            return jump > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return ends(part)
                .mapToDouble(end -> (moved(part, jump) + Math.abs(end.score(objective)) * jump)
                        / Math.max(0, end.ruin().value() - 2 * jump))
                .max()
                .orElse(0);
    }

    private double moved(Part part, double jump) {
        return ends(part)
                .mapToDouble(end -> end.profitMoved(jump, appraiser.funding()))
                .max()
                .orElse(0);
    }

    private Stream<Appraisal> ends(Part part) {
        return Stream.of(seen.floorEntry(part.low()), seen.ceilingEntry(part.high()))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue);
    }
}
