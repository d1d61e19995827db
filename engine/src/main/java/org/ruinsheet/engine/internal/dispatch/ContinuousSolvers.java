package org.ruinsheet.engine.internal.dispatch;

import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.simulation.ContinuousPaths;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.simulation.SimulationSolver;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Method;

/** Chooses the solver for a model in continuous time. */
final class ContinuousSolvers {
    private ContinuousSolvers() {}

    static Solver of(Continuous model, Method method) {
        Paths paths = new ContinuousPaths(model, Incomes.of(model));
        if (method instanceof Method.Simulation simulation) {
            return new SimulationSolver(paths, simulation);
        }
        if (method instanceof Method.Auto auto) {
            return new SimulationSolver(paths, new Accuracy(auto.tolerance()));
        }
        throw new RuinException("method: a Continuous model needs Auto or Simulation.");
    }
}
