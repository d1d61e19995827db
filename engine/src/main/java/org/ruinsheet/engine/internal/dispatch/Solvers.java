package org.ruinsheet.engine.internal.dispatch;

import java.util.Optional;
import org.ruinsheet.engine.internal.appell.AppellRecursion;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.credits.CreditSolver;
import org.ruinsheet.engine.internal.credits.Lines;
import org.ruinsheet.engine.internal.periodic.Convolution;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.periodic.RefinedSolver;
import org.ruinsheet.engine.internal.periodic.RoundedSolver;
import org.ruinsheet.engine.internal.periodic.UltimateSolver;
import org.ruinsheet.engine.internal.simulation.ContinuousPaths;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.simulation.PeriodicPaths;
import org.ruinsheet.engine.internal.simulation.SimulationSolver;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Fallback;
import org.ruinsheet.engine.internal.solver.Handover;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Method;

/** Chooses the solver for a model and a method. */
public final class Solvers {
    private Solvers() {}

    public static Solver of(Model model, Method method) {
        if (Shocks.merged(model) instanceof Continuous continuous) {
            Optional<Lines> lines = Lines.of(continuous).filter(CreditSolver::servesAny);
            return method instanceof Method.Auto auto && lines.isPresent()
                    ? new Handover(
                            new CreditSolver(lines.get(), new Accuracy(auto.tolerance())),
                            () -> ContinuousSolvers.of(continuous, method))
                    : ContinuousSolvers.of(continuous, method);
        }
        return periodic((Periodic) model, method);
    }

    static Paths paths(Model model) {
        return Shocks.merged(model) instanceof Continuous continuous
                ? new ContinuousPaths(continuous, Incomes.of(continuous))
                : new PeriodicPaths(new Ledger((Periodic) model));
    }

    /** The lattice of a method that has a span. */
    public static Optional<Method.Lattice> lattice(Method method) {
        if (method instanceof Method.Appell appell && appell.span() != null) {
            return Optional.of(appell.lattice());
        }
        return method instanceof Method.Lattice lattice ? Optional.of(lattice) : Optional.empty();
    }

    private static Solver periodic(Periodic model, Method method) {
        Ledger ledger = new Ledger(model);
        if (method instanceof Method.Lattice lattice) {
            return new UltimateSolver(
                    new RoundedSolver(ledger, lattice, new Convolution(), "Lattice"),
                    ledger,
                    lattice,
                    new Accuracy(1e-8));
        }
        if (method instanceof Method.Appell appell) {
            return new RoundedSolver(ledger, appell.lattice(), new AppellRecursion(), "Appell");
        }
        if (method instanceof Method.Simulation simulation) {
            return new SimulationSolver(new PeriodicPaths(ledger), simulation);
        }
        Accuracy accuracy = new Accuracy(((Method.Auto) method).tolerance());
        Solver finite = new Fallback(
                new RefinedSolver(ledger, accuracy),
                new SimulationSolver(new PeriodicPaths(ledger), accuracy),
                accuracy);
        return new UltimateSolver(finite, ledger, null, accuracy);
    }
}
