package org.ruinsheet.engine;

import java.util.List;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/** Model text for the tests, and short ways to ask about it. */
public final class Texts {
    public static final String GAMMA = "TranslatedGamma(shape=8/9, rate=2/3, shift=-1/3)";
    public static final String STOP_LOSS = "Periodic(loss=" + GAMMA
            + ", treaty=StopLoss(retention=0.8, limit=0.7), loading=0.05, reinsurerLoading=0.1)";
    public static final String DOWN = "Lattice(span=0.01, rounding=down)";

    private Texts() {}

    public static Model model(String text) {
        return ModelText.parse("model", text, Model.class);
    }

    public static Law law(String text) {
        return ModelText.parse("law", text, Law.class);
    }

    public static Method method(String text) {
        return ModelText.parse("method", text, Method.class);
    }

    public static Horizon time(double time) {
        return new Horizon.Time(time);
    }

    public static double[] of(double... values) {
        return values;
    }

    public static double ruin(String model, double[] reserves, double horizon, String event, String method) {
        return Ruin.probability(model(model), reserves, time(horizon), ModelText.event(event), method(method));
    }

    public static double survival(
            String model, double[] reserves, double horizon, String event, String method, double... floors) {
        return Ruin.survival(
                model(model),
                List.of(reserves),
                List.of(time(horizon)),
                ModelText.event(event),
                method(method),
                floors)[0][0];
    }
}
