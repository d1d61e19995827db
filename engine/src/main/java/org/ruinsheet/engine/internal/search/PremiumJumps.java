package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/** The sizes of the jumps of ruin, by the reinsurer's premium, which may be up to {@code most}. */
record PremiumJumps(Programme programme, Funding funding, double most, Method method, Budget budget) {
    private static final double LARGE = 1e-5;

    List<KnownJumps.Jump> all(RuinSurface unpaid) {
        return programme.onlyMovesIncome() ? ofIncome(unpaid) : moving();
    }

    private List<KnownJumps.Jump> ofIncome(RuinSurface surface) {
        List<KnownJumps.Jump> jumps = new ArrayList<>();
        for (int party = 0; party < 2; party++) {
            double reserve = funding.reserves().get(party);
            double received = party * most;
            for (Solver.Jump jump : surface.jumps(party, time -> reserve + received * time)) {
                double amount = (2 * party - 1) * (jump.need() - reserve) / jump.time();
                jumps.add(new KnownJumps.Jump(
                        Decimals.tidy(amount, Math.max(most, jump.need() / jump.time())), party == 1, jump.size()));
            }
        }
        return jumps;
    }

    /**
     * The large jumps, where the premium moves the atoms too. They move in straight lines, and two small premiums leave them in one
     * order. Each is placed a hair to the side on which its party survives.
     */
    private List<KnownJumps.Jump> moving() {
        List<KnownJumps.Jump> jumps = new ArrayList<>();
        double step = 1e-3 * most;
        for (int party = 0; party < 2 && programme.isLinear() && Methods.span(method) == 0 && most > 0; party++) {
            List<Solver.Jump> first = largeJumps(step, party);
            List<Solver.Jump> second = largeJumps(2 * step, party);
            for (int k = 0; k < first.size() && first.size() == second.size(); k++) {
                double slope = (second.get(k).need() - first.get(k).need()) / step;
                jumps.add(new KnownJumps.Jump(
                        step
                                + (funding.reserves().get(party) - first.get(k).need()) / slope
                                - Math.signum(slope) * 1e-10 * most,
                        slope < 0,
                        first.get(k).size()));
            }
        }
        return jumps;
    }

    private List<Solver.Jump> largeJumps(double premium, int party) {
        return new SearchProblem(
                        programme.processPaying(premium, method, budget), programme.horizon(), Event.ANY, method)
                .surface(budget).jumps(party, time -> Double.MAX_VALUE).stream()
                        .filter(jump -> jump.size() > LARGE)
                        .toList();
    }
}
