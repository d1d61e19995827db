package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/** The sizes of the jumps of ruin, by the reinsurer's premium, which may be up to {@code most}. */
record PremiumJumps(Programme programme, Funding funding, double most, Method method, Budget budget) {

    /** Where the premium changes nothing but the two incomes; else none. */
    Map<Double, Double> ofIncome(RuinSurface surface) {
        Map<Double, Double> jumps = new TreeMap<>();
        for (int party = 0; party < 2 && programme.onlyMovesIncome(); party++) {
            ofIncome(surface, party).forEach((amount, size) -> jumps.merge(amount, size, Double::sum));
        }
        return jumps;
    }

    Map<Double, Double> ofIncome(RuinSurface surface, int party) {
        double reserve = funding.reserves().get(party);
        return surface.jumps(party, time -> reserve + party * most * time).stream()
                .collect(Collectors.toMap(
                        jump -> Decimals.tidy(
                                (2 * party - 1) * (jump.need() - reserve) / jump.time(),
                                Math.max(most, jump.need() / jump.time())),
                        Solver.Jump::size,
                        Double::sum,
                        TreeMap::new));
    }

    /**
     * The large jumps, where the premium moves the atoms too. They move in straight lines, and two small premiums leave them in one
     * order. Each is placed a hair to the side on which its party survives.
     */
    Map<Double, Double> moving() {
        Map<Double, Double> jumps = new TreeMap<>();
        double step = 1e-3 * most;
        for (int party = 0; party < 2 && programme.isLinear() && Methods.span(method) == 0 && most > 0; party++) {
            List<Solver.Jump> first = largeJumps(step, party);
            List<Solver.Jump> second = largeJumps(2 * step, party);
            for (int k = 0; k < first.size() && first.size() == second.size(); k++) {
                double slope = (second.get(k).need() - first.get(k).need()) / step;
                jumps.merge(
                        step
                                + (funding.reserves().get(party) - first.get(k).need()) / slope
                                - Math.signum(slope) * 1e-10 * most,
                        first.get(k).size(),
                        Double::sum);
            }
        }
        return jumps;
    }

    private List<Solver.Jump> largeJumps(double premium, int party) {
        return new SearchProblem(
                        programme.processPaying(premium, method, budget), programme.horizon(), Event.ANY, method)
                .surface(budget).jumps(party, time -> Double.MAX_VALUE).stream()
                        .filter(jump -> jump.size() > LineSearch.LARGE_JUMP)
                        .toList();
    }
}
