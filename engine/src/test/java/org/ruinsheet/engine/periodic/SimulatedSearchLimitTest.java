package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.question.Penalty;

/** A search by simulation is judged before its first path, and the paths that its refusal names do fit. */
class SimulatedSearchLimitTest {
    private static final int FEW_PATHS = 2000;
    private static final Horizon FIVE = Texts.time(5);
    private static final double[] RESERVES = {2, 2};
    private static final double[] AMOUNTS = {1, 1.5, 2, 3};
    private static final Model TWO = Texts.model(Texts.STOP_LOSS);
    private static final Model THREE = Texts.model(
            "Periodic(loss=Independent(of=[Exponential(mean=1), Exponential(mean=2), Gamma(shape=2, scale=1)]), loading=20%)");
    private static final Model LAYER = Texts.model(
            "Continuous(rate=2, severity=Lognormal(mean=1, cv=2), treaty=ExcessOfLoss(retention=2), loading=20%, reinsurerLoading=30%)");
    private static final Model REINSTATED = Texts.model(
            "Periodic(loss=Compound(count=Poisson(mean=3), severity=Exponential(mean=1)),"
                    + " treaty=ExcessOfLoss(retention=1, limit=2, reinstatements=1, reinstatementRate=1), loading=20%, reinsurerLoading=30%)");
    private static final Objective SURVIVAL = new Objective.Survival();

    static Stream<Named<Function<Method, ?>>> searches() {
        return Stream.of(
                named("capital of one", by -> Decisions.capital(TWO, 0.005, FIVE, Event.party(1), by)),
                named("capital of two", by -> Decisions.capital(TWO, 0.005, FIVE, Event.ANY, by)),
                named("capital in continuous time", by -> Decisions.capital(LAYER, 0.005, FIVE, Event.ANY, by)),
                named("capital of three", by -> Decisions.capital(THREE, 0.005, FIVE, Event.ANY, by)),
                named("split of two", by -> Decisions.bestReserves(TWO, 10, FIVE, Event.ANY, by)),
                named("split of three", by -> Decisions.bestReserves(THREE, 10, FIVE, Event.ANY, by)),
                named(
                        "split by a discounted penalty",
                        by -> Decisions.bestReserves(TWO, 10, Texts.time(2000), new Penalty.One(List.of()), 1, by)),
                named("premium", by -> Decisions.bestPremium(LAYER, RESERVES, FIVE, by, SURVIVAL)),
                named(
                        "premium with reinstatements",
                        by -> Decisions.bestPremium(REINSTATED, RESERVES, FIVE, by, SURVIVAL)),
                named(
                        "premium by profit",
                        by -> Decisions.bestPremium(
                                TWO, RESERVES, FIVE, by, new Objective.Sharpe(Objective.Party.CEDENT))),
                named("treaty", by -> Decisions.bestTreaty(LAYER, RESERVES, FIVE, AMOUNTS, AMOUNTS, SURVIVAL, by)),
                named("frontier", by -> Decisions.frontier(LAYER, RESERVES, FIVE, AMOUNTS, AMOUNTS, by)));
    }

    /** Effort goes with the paths, so a search with few shows what the named number would take. */
    @ParameterizedTest
    @MethodSource("searches")
    void namesPathsThatFit(Function<Method, ?> search) {
        StringBuilder reason = new StringBuilder();
        double wasted =
                effort(() -> reason.append(assertThrows(RuinException.class, () -> search.apply(paths(2_000_000_000)))
                        .reason()));
        double named = Double.parseDouble(reason.toString().replaceAll(".*Simulation\\(paths=(\\d+)\\).*", "$1"));
        double perPath = effort(() -> search.apply(paths(FEW_PATHS))) / FEW_PATHS;

        assertThat(wasted).isLessThan(1e8);
        assertThat(named * perPath).isBetween(Work.MOST_IN_SEARCH / 4, Work.OVERRUN * Work.MOST_IN_SEARCH);
    }

    private static Method paths(int count) {
        return Texts.method("Simulation(paths=" + count + ")");
    }

    private static double effort(Runnable call) {
        return Scope.watched(Double.POSITIVE_INFINITY, () -> {}, () -> {
            call.run();
            return Scope.spent();
        });
    }
}
