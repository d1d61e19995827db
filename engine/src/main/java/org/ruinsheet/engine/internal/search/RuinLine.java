package org.ruinsheet.engine.internal.search;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.Focus;

/** A probability of ruin as the objective of one amount. */
record RuinLine(
        BiFunction<List<Box>, Focus, List<Reading>> ruin, Accuracy accuracy, boolean isBounded, BooleanSupplier apart)
        implements LineSearch.Line {
    @Override
    public List<Reading> of(List<Box> boxes, double least, double spread) {
        return ruin.apply(boxes, Focus.near(least, Math.min(spread, least)));
    }

    @Override
    public double allowed(double value) {
        return accuracy.ofProbability(value);
    }

    @Override
    public boolean solvesApart() {
        return apart.getAsBoolean();
    }

    @Override
    public double worth(Trials.Part part, double jump) {
        return jump;
    }
}
