package org.ruinsheet.engine.internal.simulation;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.question.Horizon;

/** A model as a source of simulated paths. */
public interface Paths {
    int parties();

    /** About how many random numbers a path takes; it refuses horizons that it cannot simulate. */
    double draws(List<Horizon> horizons);

    /** The horizon, but for "ultimate" a time after which ruin has a chance below {@code risk}, if one is known. */
    default Horizon ending(Horizon horizon, double risk) {
        return horizon;
    }

    /** Fills an empty trajectory with a new path at each call, and closes every horizon. */
    Consumer<Trajectory> walker(List<Horizon> horizons, UniformRandomProvider random);
}
