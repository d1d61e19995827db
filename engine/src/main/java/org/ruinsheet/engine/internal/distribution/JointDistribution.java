package org.ruinsheet.engine.internal.distribution;

import java.util.List;
import org.ruinsheet.engine.internal.appell.AppellRecursion;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** A law of several parts under one method. A point holds an amount for each part. */
public interface JointDistribution {
    /** The chance that every part is at most its amount. */
    double[] cdf(List<double[]> points);

    /** The chance that every part equals its amount. */
    double[] mass(List<double[]> points);

    static JointDistribution of(Law law, Method method) {
        if (method instanceof Method.Simulation simulation) {
            return new JointRows(law, simulation);
        }
        if (method instanceof Method.Auto auto) {
            return new JointUnrounded(Parts.simplest(law), auto.tolerance());
        }
        return method instanceof Method.Appell appell
                ? new JointRounded(law, appell.lattice(), new AppellRecursion().aggregator())
                : new JointRounded(law, (Method.Lattice) method, SmallSums.AGGREGATOR);
    }
}
