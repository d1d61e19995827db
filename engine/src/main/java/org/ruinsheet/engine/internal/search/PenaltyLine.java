package org.ruinsheet.engine.internal.search;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Method;

/** An expected penalty as the objective of the splits of a total. */
record PenaltyLine(SearchProblem problem, Payoff.Cost cost, double total, Dispatcher solver)
        implements LineSearch.Line {
    @Override
    public List<Reading> of(List<Box> boxes, double least, double spread) {
        return ReserveSearch.values(total, boxes, box -> box.isPoint() || isBounded(), this::readings);
    }

    @Override
    public double allowed(double penalty) {
        return problem.accuracy().ofPenalty(penalty, cost, 0);
    }

    /** Discounted ruin falls as any reserve rises. Other penalties need not. A span's multiples are all tried anyway. */
    @Override
    public boolean isBounded() {
        return !cost.isAmount() && cost.penalty().ruined().isEmpty() && problem.span() == 0;
    }

    @Override
    public double worth(Trials.Part part, double jump) {
        return cost.isAmount() && jump > 0 ? Double.POSITIVE_INFINITY : jump;
    }

    /** In full. */
    Estimate at(double[] split) {
        return solver.penalties(List.of(Funding.of(split)), problem.horizon(), cost)
                .get(0);
    }

    double[] values(List<double[]> splits) {
        return Reading.values(readings(splits));
    }

    /** Two parties' splits each take their own lattice, so one that must be simulated does not take the others with it. */
    private List<Reading> readings(List<double[]> splits) {
        boolean apart =
                problem.method() instanceof Method.Auto && problem.process().parties() == 2;
        List<Optional<Estimate>> solved = apart
                ? Parallel.calculations(splits.size(), solver.budget(), (i, own) -> solved(splits.get(i), own))
                : Collections.nCopies(splits.size(), Optional.empty());
        List<Funding> left = IntStream.range(0, splits.size())
                .filter(i -> solved.get(i).isEmpty())
                .mapToObj(i -> Funding.of(splits.get(i)))
                .toList();
        Iterator<Estimate> together =
                (left.isEmpty() ? List.<Estimate>of() : solver.penalties(left, problem.horizon(), cost)).iterator();
        return solved.stream()
                .map(each -> problem.reading(each.orElseGet(together::next), 0, 0))
                .toList();
    }

    private Optional<Estimate> solved(double[] split, Budget budget) {
        return SearchProblem.tried(
                budget.part(),
                part -> Dispatcher.withoutSimulation(problem.process(), problem.method(), 1, part)
                        .penalties(List.of(Funding.of(split)), problem.horizon(), cost)
                        .get(0));
    }
}
