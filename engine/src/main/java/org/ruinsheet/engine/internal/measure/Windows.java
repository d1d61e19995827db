package org.ruinsheet.engine.internal.measure;

import java.util.List;
import org.ruinsheet.engine.internal.numerics.Recent;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Spliced;
import org.ruinsheet.engine.law.Truncated;

/** A truncated or spliced law, as a mixture of windows. */
public record Windows(List<Double> weights, List<Window> parts) {
    private static final Recent<Law, Measure> MEASURES = new Recent<>(4);

    public static boolean makeUp(Law law) {
        return law instanceof Truncated || law instanceof Spliced;
    }

    /** For a law that windows {@link #makeUp}. */
    public static Windows of(Law law) {
        if (law instanceof Truncated truncated) {
            return only(new Window(truncated.of(), truncated.above(), Double.POSITIVE_INFINITY));
        }
        Spliced spliced = (Spliced) law;
        double weight = spliced.weight();
        Window body = new Window(spliced.body(), Double.NEGATIVE_INFINITY, spliced.at());
        Window tail = new Window(spliced.tail(), spliced.at(), Double.POSITIVE_INFINITY);
        return weight > 0 && weight < 1
                ? new Windows(List.of(weight, 1 - weight), List.of(body, tail))
                : only(weight > 0 ? body : tail);
    }

    public static Measure measure(Law law) {
        return MEASURES.get(law, () -> {
            Windows windows = of(law);
            List<Measure> parts = windows.parts.stream().map(Window::measure).toList();
            return parts.size() == 1 ? parts.get(0) : Measure.mixed(Vectors.array(windows.weights), parts);
        });
    }

    private static Windows only(Window window) {
        return new Windows(List.of(1.0), List.of(window));
    }
}
