package org.ruinsheet.engine.internal.distribution;

import org.ruinsheet.engine.internal.appell.AppellRecursion;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** A law of one amount under one method. */
public interface Distribution {
    double[] cdf(double[] amounts);

    /** P(X = x). */
    double[] mass(double[] amounts);

    /** The least x with P(X ≤ x) ≥ level. */
    double quantile(double level);

    /** The mean of the quantiles above a level, for a law with a finite mean. */
    double tailMean(double level);

    static Distribution of(Law given, Method method) {
        Law law = Parts.single(given);
        if (method instanceof Method.Simulation simulation) {
            return new Sampled(law, simulation);
        }
        if (method instanceof Method.Auto auto) {
            return Measures.isExplicit(law) ? new Explicit(law) : new Unrounded(law, new Accuracy(auto.tolerance()));
        }
        return method instanceof Method.Appell appell
                ? new Rounded(law, appell.lattice(), new AppellRecursion().aggregator())
                : new Rounded(law, (Method.Lattice) method, SmallSums.AGGREGATOR);
    }
}
