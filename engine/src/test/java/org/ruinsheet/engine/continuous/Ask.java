package org.ruinsheet.engine.continuous;

import java.util.Arrays;
import java.util.List;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** Asks about a Continuous model, given by its keys. */
final class Ask {
    static final String LAYER = "treaty=ExcessOfLoss(retention=0.3, limit=0.3), premium=1.55, reinsurerPremium=0.5";
    static final String EXPONENTIAL = "severity=Exponential(mean=1), ";

    /** The same law, in a form that the exact solver for Erlang claims leaves to the lattice. */
    static final String DISGUISED = "severity=Weibull(shape=1, scale=1), ";

    private Ask() {}

    static Continuous model(String keys) {
        return ModelText.parse("model", "Continuous(" + keys + ")", Continuous.class);
    }

    static Method method(String text) {
        return ModelText.parse("method", text, Method.class);
    }

    static double[] numbers(String text) {
        return text == null || text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    static double ruin(String keys, String reserves, String horizon, String event, String method) {
        return Ruin.probability(
                model(keys), numbers(reserves), ModelText.horizon(horizon), ModelText.event(event), method(method));
    }

    static double ruin(String keys, String reserves, String horizon) {
        return ruin(keys, reserves, horizon, "any", "Auto");
    }

    static double survival(String keys, String reserves, String horizon, String event, String method, String floors) {
        return Ruin.survival(
                model(keys),
                List.of(numbers(reserves)),
                List.of(ModelText.horizon(horizon)),
                ModelText.event(event),
                method(method),
                numbers(floors))[0][0];
    }

    static double[] profit(String keys, String reserves, String horizon, String method) {
        return Ruin.profit(model(keys), numbers(reserves), ModelText.horizon(horizon), method(method));
    }
}
