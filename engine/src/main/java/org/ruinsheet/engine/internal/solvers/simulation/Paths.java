package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.question.Horizon;

/** The simulated paths of a process up to some horizons of one kind. */
interface Paths {
    /** Under Auto, random paths are weighted and stratified by {@link Drivers} where the process allows. */
    static Paths of(SurplusProcess process, List<Horizon> horizons, Stopping stopping, Budget budget) {
        if (stopping instanceof Stopping.Exhaustive) {
            return new EnumeratedPaths(List.of(process), horizons);
        }
        if (!process.alternatives().isEmpty()) {
            return new UncertainPaths(
                    process.alternatives().stream()
                            .map(SurplusProcess.Possible::chance)
                            .toList(),
                    process.alternatives().stream()
                            .map(each -> of(each.process(), horizons, stopping, budget))
                            .toList());
        }
        return process.claims() instanceof Periods
                ? new PeriodicPaths(process, horizons, stopping, budget)
                : new ContinuousPaths(process, horizons, stopping, budget);
    }

    /** How many there are, if they are enumerated and not drawn. */
    default OptionalLong count() {
        return OptionalLong.empty();
    }

    /** About how many checks of the surpluses a path has. */
    double checks();

    /** The work of drawing one. */
    double work();

    /** The least tail index of the losses at which a weighted amount has a finite variance. */
    double leastTailIndex();

    /** Whether they are neither weighted nor stratified, and share no draws. */
    default boolean areIndependent() {
        return false;
    }

    /** Draws the next paths nearer to those that have mattered so far. */
    default void adapt() {}

    /** About the most that one can weigh. */
    default double heaviest() {
        return 1;
    }

    /** Each call gives a new path, with every horizon closed. It may be the same object, filled again. */
    Supplier<Trajectory> stream(UniformRandomProvider random, int replicate);
}
