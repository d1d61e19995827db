package org.ruinsheet.engine.internal.dispatch;

import java.util.List;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.simulation.Paths;
import org.ruinsheet.engine.internal.simulation.SimulationSolver;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Forwarding;
import org.ruinsheet.engine.internal.solver.OutOfReach;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;

/** Refuses in the name of a lattice solver where simulation cannot take over. */
final class LastResort extends Forwarding {
    private final Paths paths;
    private final Accuracy accuracy;

    LastResort(Solver lattice, Paths paths, Accuracy accuracy) {
        super(lattice);
        this.paths = paths;
        this.accuracy = accuracy;
    }

    @Override
    public List<Bounds> survival(Question question) {
        try {
            return super.survival(question);
        } catch (Overload overload) {
            if (SimulationSolver.reaches(paths, question.horizons())) {
                throw overload;
            }
            throw OutOfReach.ofAuto(overload, "and the horizon is too long to simulate", accuracy);
        }
    }

    @Override
    public Solver rough() {
        return new LastResort(super.rough(), paths, accuracy.rough());
    }
}
