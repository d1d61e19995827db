package org.ruinsheet.engine.internal.averages;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.ruinsheet.engine.internal.joint.JointMoments;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.measure.Windows;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.ContinuousLaw;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Mixture;
import org.ruinsheet.engine.law.Moments;
import org.ruinsheet.engine.law.PhaseType;

/** The moments of a law of one amount. */
public final class LawMoments {
    private LawMoments() {}

    /** The mean alone, which for a layer or a total costs far less than the higher moments. */
    public static double mean(Law law) {
        if (Parts.isBuilt(law)) {
            return JointMoments.mean(law);
        }
        if (law instanceof Compound compound) {
            double claims = compound.count().moments().mean();
            return claims == 0 ? 0 : claims * mean(compound.severity());
        }
        if (law instanceof Mixture mixture) {
            double[] weights = Vectors.normalised(mixture.weights());
            return IntStream.range(0, weights.length)
                    .mapToDouble(k ->
                            weights[k] == 0 ? 0 : weights[k] * mean(mixture.of().get(k)))
                    .sum();
        }
        return of(law).mean();
    }

    public static Moments of(Law law) {
        if (Parts.isBuilt(law)) {
            return JointMoments.of(law);
        }
        if (law instanceof ContinuousLaw continuous) {
            return continuous.moments();
        }
        if (law instanceof CountLaw count) {
            return count.moments();
        }
        if (law instanceof Compound compound) {
            return of(compound.severity()).compounded(compound.count().moments());
        }
        if (law instanceof Mixture mixture) {
            return Moments.mixed(
                    Vectors.list(Vectors.normalised(mixture.weights())),
                    mixture.of().stream().map(LawMoments::of).toList());
        }
        if (Windows.makeUp(law)) {
            return WindowMoments.of(law);
        }
        if (law instanceof PhaseType phases) {
            return ofPhases(phases);
        }
        return Measures.of(law).atoms().moments();
    }

    /** E[X^k] = k! · initial · (-generator)^(-k) · 1. */
    private static Moments ofPhases(PhaseType law) {
        double[][] rates = law.generator().stream()
                .map(row -> Vectors.scaled(Vectors.array(row), -1))
                .toArray(double[][]::new);
        DecompositionSolver solver =
                new LUDecomposition(MatrixUtils.createRealMatrix(rates), Double.MIN_NORMAL).getSolver();
        RealVector initial = MatrixUtils.createRealVector(Vectors.array(law.initial()));
        RealVector first = solver.solve(initial.map(any -> 1));
        RealVector second = solver.solve(first);
        return Moments.ofRaw(
                initial.dotProduct(first),
                2 * initial.dotProduct(second),
                6 * initial.dotProduct(solver.solve(second)));
    }
}
