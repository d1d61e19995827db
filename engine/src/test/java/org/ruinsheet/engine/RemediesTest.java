package org.ruinsheet.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.text.ModelText;

/** The simulation that a refusal names is admitted for the same call, over the horizon that it names. */
class RemediesTest {
    private static final Pattern ADVICE =
            Pattern.compile("(?:such as \"?([\\w ]+)\"?, with |Use )(Simulation\\(paths=\\w+\\))");
    private static final String FOUR_LINES = "CommonShock(rates=[1, 1, 1, 1], shockRate=0.5, loading=0.3, severities=["
            + "Pareto(shape=3, scale=2), Pareto(shape=3, scale=2), Pareto(shape=3, scale=2), Pareto(shape=3, scale=2)])";

    /** Heavy tails leave no time after which ruin is out of the question. */
    @ParameterizedTest
    @CsvSource({"1.5, Auto", "3, Auto", "3, Simulation", "3, Lattice(span=0.1)"})
    void aDeficitForEverGetsAHorizonThatEnds(double shape, String method) {
        Model model = Texts.model("Continuous(rate=3, severity=Pareto(shape=" + shape + ", scale=2), loading=0.3)");

        assertThat(followed(
                        "ultimate",
                        method,
                        (horizon, by) -> Ruin.penalties(
                                model, List.of(Texts.of(1)), List.of(horizon), new Penalty.Deficit(List.of()), 0, by)))
                .contains("a horizon that ends");
    }

    @Test
    void aSearchForEverGetsPathsThatFitAllItsRuns() {
        followed(
                "ultimate",
                "Auto",
                (horizon, by) -> Decisions.capital(Texts.model(FOUR_LINES), 0.005, horizon, Event.ANY, by));
    }

    @Test
    void aTableGetsPathsThatFitAllItsRows() {
        List<double[]> rows = IntStream.range(0, 2000)
                .mapToObj(k -> Texts.of(k / 100.0, 5, 5, 5))
                .toList();

        followed(
                "1000 claims",
                "Auto",
                (horizon, by) -> Ruin.probabilities(Texts.model(FOUR_LINES), rows, List.of(horizon), Event.ANY, by));
    }

    /** Follows the advice of a call's refusal for a moment, and returns the reason. */
    private static String followed(String horizon, String method, BiFunction<Horizon, Method, Object> call) {
        String reason = assertThrows(
                        RuinException.class, () -> call.apply(ModelText.horizon(horizon), Texts.method(method)))
                .reason();
        Matcher advice = ADVICE.matcher(reason);

        assertThat(advice.find()).as(reason).isTrue();
        Horizon named = ModelText.horizon(advice.group(1) == null ? horizon : advice.group(1));
        assertThatNoException()
                .isThrownBy(() ->
                        Glance.at(Double.POSITIVE_INFINITY, () -> call.apply(named, Texts.method(advice.group(2)))));
        return reason;
    }
}
