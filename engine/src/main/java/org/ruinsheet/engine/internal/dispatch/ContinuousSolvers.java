package org.ruinsheet.engine.internal.dispatch;

import org.ruinsheet.engine.internal.continuous.AppellAverage;
import org.ruinsheet.engine.internal.continuous.Portfolio;
import org.ruinsheet.engine.internal.continuous.RoundedContinuous;
import org.ruinsheet.engine.internal.continuous.TabulatingSolver;
import org.ruinsheet.engine.internal.simulation.ContinuousPaths;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.simulation.SimulationSolver;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Fallback;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Method;

/** Chooses the solver for a model in continuous time. */
final class ContinuousSolvers {
    private ContinuousSolvers() {}

    static Solver of(Continuous model, Method method) {
        Portfolio portfolio = Portfolio.of(model);
        if (method instanceof Method.Appell appell && appell.span() == null) {
            return new AppellAverage(model, portfolio);
        }
        return of(portfolio, new ContinuousPaths(model, portfolio.incomes()), method);
    }

    /** For any model that comes to a portfolio. */
    static Solver of(Portfolio portfolio, Paths paths, Method method) {
        if (method instanceof Method.Lattice lattice) {
            return new RoundedContinuous(portfolio, lattice, false);
        }
        if (method instanceof Method.Appell appell) {
            return new RoundedContinuous(portfolio, appell.lattice(), true);
        }
        if (method instanceof Method.Simulation simulation) {
            return new SimulationSolver(paths, simulation);
        }
        Accuracy accuracy = new Accuracy(((Method.Auto) method).tolerance());
        return new Settling(
                new Fallback(
                        new LastResort(new TabulatingSolver(portfolio, accuracy), paths, accuracy),
                        new SimulationSolver(paths, accuracy),
                        accuracy),
                paths);
    }
}
