package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Method;

/** The sizes of the jumps of ruin, by the reinsurer's premium, which may be up to {@code most}. */
record PremiumJumps(Programme programme, Funding funding, double most, Method method, Budget budget) {
    List<KnownJumps.Jump> all(RuinSurface unpaid) {
        return programme.onlyMovesIncome()
                ? ofIncome(unpaid)
                : new MovingJumps(amount -> programme.paying(amount, budget), funding, method, budget)
                        .from(1e-3 * most, 1e-3 * most);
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
}
