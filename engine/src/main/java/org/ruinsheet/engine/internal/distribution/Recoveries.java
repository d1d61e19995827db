package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.averages.Averages;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.simulation.Samples;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.question.Method;

/** Each party's expected loss in a period, under a method. The cedent's, at index 0, is not needed and may be anything. */
public final class Recoveries {
    /** The cells that a rounded recovery's mean is summed over. */
    private static final int CELLS = 1 << 18;

    private Recoveries() {}

    public static double[] of(PeriodLoss period, Method method) {
        double[] unrounded = Averages.ofParties(period);
        if (method instanceof Method.Auto || Arrays.stream(unrounded).skip(1).anyMatch(Double::isInfinite)) {
            return unrounded;
        }
        if (method instanceof Method.Simulation simulation) {
            return Samples.meanLosses(period, simulation);
        }
        Method.Lattice lattice = method instanceof Method.Appell appell ? appell.lattice() : (Method.Lattice) method;
        try {
            return IntStream.range(0, unrounded.length)
                    .mapToDouble(party -> party == 0
                            ? 0
                            : Averages.rounded(period, 1 << party, unrounded[party], lattice, CELLS, Work.start()))
                    .toArray();
        } catch (Overload overload) {
            throw TooFine.refusal("Lattice", lattice.span(), overload);
        }
    }
}
