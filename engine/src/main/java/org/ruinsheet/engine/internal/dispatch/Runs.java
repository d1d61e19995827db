package org.ruinsheet.engine.internal.dispatch;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.simulation.SimulationSolver;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Horizon;

/**
 * The runs that a call takes by simulation. A path's cost is known, so they tell in advance how many paths fit the limits.
 *
 * @param fundings those that a run judges, on average
 * @param widest the most that one run judges
 * @param fewestPaths below this, the call is not worth making
 */
record Runs(double count, double fundings, int widest, double fewestPaths) {
    /** Each run judges one funding. */
    static Runs of(double count) {
        return of(count, 1, 1);
    }

    static Runs of(double count, double fundings, int widest) {
        return new Runs(count, fundings, widest, 1000);
    }

    Runs needing(double paths) {
        return new Runs(count, fundings, widest, Math.max(fewestPaths, paths));
    }

    /** Empty if no number of paths would do, for a reason that a run gives itself. */
    OptionalDouble mostPaths(Model model, Horizon horizon, Payoff.Cost cost) {
        try {
            Paths paths = Solvers.paths(model);
            return OptionalDouble.of(Math.floor(Math.min(
                    Work.MOST_EFFORT / SimulationSolver.effortOfPath(paths, horizon, cost, widest),
                    Work.MOST_IN_SEARCH / count / SimulationSolver.effortOfPath(paths, horizon, cost, fundings))));
        } catch (RuinException unfit) {
            return OptionalDouble.empty();
        }
    }

    /** A simulation that fits and is worth making, with the usual number of paths if it can be. */
    Optional<String> simulation(Model model, Horizon horizon, Payoff.Cost cost, double usual) {
        double most = mostPaths(model, horizon, cost).orElse(0);
        double named = Math.max(Math.ceil(fewestPaths), Math.min(usual, Numbers.firstDigit(most)));
        return named <= most ? Optional.of("Simulation(paths=" + Numbers.exact(named) + ")") : Optional.empty();
    }
}
