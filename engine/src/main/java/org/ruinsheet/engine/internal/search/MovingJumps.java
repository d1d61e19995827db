package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/** The large jumps of ruin along an amount that moves the atoms too, such as a limit. They are taken to move in straight lines. */
record MovingJumps(DoubleFunction<Programme> programmes, Funding funding, Method method, Budget budget) {
    private static final double LARGE = 1e-5;

    /** From an amount and one a step above it, which leaves the atoms in one order. Each is placed a hair to the side on which its party survives. */
    List<KnownJumps.Jump> from(double amount, double step) {
        if (!(step > 0) || Methods.span(method) > 0 || !programmes.apply(amount).isLinear()) {
            return List.of();
        }
        RuinSurface here = surface(amount);
        RuinSurface above = surface(amount + step);
        List<KnownJumps.Jump> jumps = new ArrayList<>();
        for (int party = 0; party < 2; party++) {
            List<Solver.Jump> first = large(here, party);
            List<Solver.Jump> second = large(above, party);
            for (int k = 0; k < first.size() && first.size() == second.size(); k++) {
                double slope = (second.get(k).need() - first.get(k).need()) / step;
                jumps.add(new KnownJumps.Jump(
                        amount
                                + (funding.reserves().get(party) - first.get(k).need()) / slope
                                - Math.signum(slope) * 1e-7 * step,
                        slope < 0,
                        first.get(k).size()));
            }
        }
        return jumps;
    }

    private RuinSurface surface(double amount) {
        Programme programme = programmes.apply(amount);
        return new SearchProblem(Resolver.of(programme.model(), method, budget), programme.horizon(), Event.ANY, method)
                .surface(budget);
    }

    private static List<Solver.Jump> large(RuinSurface surface, int party) {
        return surface.jumps(party, time -> Double.MAX_VALUE).stream()
                .filter(jump -> jump.size() > LARGE)
                .toList();
    }
}
