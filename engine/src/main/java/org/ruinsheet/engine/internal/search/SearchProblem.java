package org.ruinsheet.engine.internal.search;

import java.util.Optional;
import java.util.function.Function;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.lundberg.LateRuin;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.internal.solvers.simulation.Demands;
import org.ruinsheet.engine.internal.solvers.simulation.StoredPaths;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** What a search for reserves is about: an event of a process within a horizon, and the method that judges it. */
public record SearchProblem(SurplusProcess process, Horizon horizon, Event event, Method method) {
    /** Of the work, for the solvers that do not simulate. */
    private static final double SOLVING = 0.75;

    /** The work for each of five or more independent lines. */
    private static final double PER_LINE = 2e9;

    Demands demands() {
        if (event instanceof Event.Sum && !process.growsAlike()) {
            throw new RuinException(
                    "event: under interest that differs among the parties, their sum is best served by giving all to the one that earns most; ask RUIN.PROB, or give one rate.");
        }
        return new Demands(event, process.parties());
    }

    double span() {
        return Methods.span(method);
    }

    /** The promise that results are held to; for a named method, Auto's. */
    Accuracy accuracy() {
        return Accuracy.of((Method.Auto) (method instanceof Method.Auto ? method : Method.AUTO));
    }

    /** Of an estimate that might be out by {@code asked}. A named method's own values are what is searched, so they have no error. */
    Reading reading(Estimate found, double asked, double allowed) {
        return method instanceof Method.Auto ? Reading.of(found, asked, allowed) : Reading.exact(found.value());
    }

    /** Whether no path can be cut short. */
    boolean isEndless(Budget budget) {
        return LateRuin.ending(process, horizon, Accuracy.SMALLEST, budget) instanceof Horizon.Ultimate;
    }

    /** An amount of the size of a period's premium. */
    double scale() {
        double income = process.accounts().stream()
                .mapToDouble(account ->
                        Math.max(account.income().before(1), account.premium().before(1)))
                .sum();
        return income > 0 ? income : 1;
    }

    /**
     * A search of each line by itself, where the event is the ruin of any or of all of several that are independent. Up to a time it soon gives
     * way to the others.
     *
     * @param tighter than the tolerance that each line has in their joint ruin
     */
    <T> Optional<T> separated(double tighter, Budget budget, Function<RuinSurface, T> search) {
        return isSeparable()
                ? tried(
                                horizon instanceof Horizon.Ultimate
                                        ? budget.part()
                                        : budget.part(
                                                PER_LINE * Math.max(5, demands().size())),
                                part -> solved(tighter * demands().size(), part, search))
                        .flatMap(found -> found)
                : Optional.empty();
    }

    private boolean isSeparable() {
        int watched = Events.watched(event, process.parties());
        return method instanceof Method.Auto
                && demands().size() > 1
                && (demands().needed() == 1 || demands().needed() == demands().size())
                && !(event instanceof Event.Together)
                && process.alternatives().isEmpty()
                && !(horizon instanceof Horizon.Claims)
                && process.claims().independentSets(process.parties()).stream()
                        .allMatch(set -> Integer.bitCount(set & watched) <= 1);
    }

    /** Under Auto, all paths if they are few. */
    Optional<StoredPaths> enumerated(Budget budget) {
        return method instanceof Method.Auto
                ? tried(budget.part(), part -> StoredPaths.enumerated(process, horizon, demands(), part))
                : Optional.empty();
    }

    /** A search by the solvers that do not simulate, with a tolerance so many times as tight; none if they give up. */
    <T> Optional<T> solved(double tighter, Budget budget, Function<RuinSurface, T> search) {
        return tried(
                budget.part(SOLVING * budget.limit()),
                part -> search.apply(new RuinSurface(
                        this,
                        Dispatcher.withoutSimulation(process, method, tighter, part),
                        accuracy().tighter(tighter))));
    }

    /** By every solver of the method. */
    RuinSurface surface(Budget budget) {
        return new RuinSurface(this, new Dispatcher(process, method, budget), accuracy());
    }

    static <T> Optional<T> tried(Budget budget, Function<Budget, T> step) {
        return budget.attempt(part -> Optional.of(step.apply(part))).orElse(failure -> Optional.empty());
    }
}
