package org.ruinsheet.engine.internal.dispatch;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.solver.OutOfReach;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Completes the refusal of a call on a model with what would work for that call: a span, a simulation, a horizon or a tolerance. */
public final class Remedies {
    private static final double USUAL_PATHS = 100_000;

    private final Model model;
    private final List<Horizon> horizons;
    private final Payoff.Cost cost;
    private final Runs runs;

    Remedies(Model model, List<Horizon> horizons, Payoff.Cost cost, Runs runs) {
        this.model = model;
        this.horizons = horizons;
        this.cost = cost;
        this.runs = runs;
    }

    /** For a call on so many sets of reserves. */
    public static Remedies of(Model model, int fundings, List<Horizon> horizons, Payoff.Cost cost) {
        return new Remedies(model, horizons, cost, Runs.of(1, fundings, fundings));
    }

    /** For a call on one set. */
    public static Remedies of(Model model, Horizon horizon) {
        return of(model, 1, List.of(horizon), Payoff.Cost.RUIN);
    }

    /** The result of the call by a method. */
    public <T> T offering(Method method, Function<Method, T> call) {
        try {
            return WiderSpans.offering(model, method, call);
        } catch (OutOfReach refusal) {
            // A search's other solves may need a looser tolerance than the one that failed.
            String looser = runs.count() == 1 || refusal.looser().isEmpty()
                    ? refusal.looser()
                    : " A looser tolerance may work too.";
            throw new RuinException(
                    refusal.reason() + " " + simulation()
                            + (method instanceof Method.Auto ? looser : " Auto may work too."),
                    refusal);
        }
    }

    /** A sentence on a simulation that is within the limits, over a shorter horizon if need be. */
    private String simulation() {
        Horizon dearest = horizons.stream()
                .min(Comparator.comparingDouble(
                        horizon -> runs.mostPaths(model, horizon, cost).orElse(0)))
                .orElseThrow();
        String give = dearest instanceof Horizon.Ultimate ? "Give a horizon that ends" : "Give a shorter horizon";
        return runs.simulation(model, dearest, cost, USUAL_PATHS)
                .map(simulation -> "Use " + simulation + ".")
                .or(() -> IntStream.of(1000, 100, 10, 1)
                        .mapToObj(this::within)
                        .flatMap(Optional::stream)
                        .findFirst()
                        .map(example -> give + ", such as " + example + "."))
                .orElse(give + ".");
    }

    /** So many periods or claims, with a simulation that fits them. */
    private Optional<String> within(int count) {
        boolean periodic = model instanceof Periodic;
        return runs.simulation(model, periodic ? new Horizon.Time(count) : new Horizon.Claims(count), cost, USUAL_PATHS)
                .map(simulation -> (periodic ? count : "\"" + count + " claims\"") + ", with " + simulation);
    }
}
