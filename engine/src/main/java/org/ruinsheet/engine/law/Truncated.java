package org.ruinsheet.engine.law;

import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.measure.Window;
import org.ruinsheet.engine.internal.measure.Windows;

/** The law of an amount given that it is above a threshold. Amounts are not shifted. */
public record Truncated(Law of, double above) implements Law {
    public Truncated {
        Checks.finite("above", above);
        new Window(of, above, Double.POSITIVE_INFINITY).check("of");
    }

    @Override
    public double lowest() {
        return Windows.measure(this).lowest();
    }
}
