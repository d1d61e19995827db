package org.ruinsheet.engine.internal.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.law.Gaussian;

/** Correlated normal variables. */
public final class Normals {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
    private static final int MOST_NODES = 200_000;
    private static final int SOBOL_POINTS = 1 << 17;

    private Normals() {}

    /** P(Z &gt; score). */
    public static double tail(double score) {
        return STANDARD.survivalProbability(score);
    }

    /** The score that is exceeded with this probability. */
    public static double score(double tail) {
        return STANDARD.inverseSurvivalProbability(tail);
    }

    public static double leastEigenvalue(List<List<Double>> matrix) {
        return Arrays.stream(eigen(
                                matrix.size(),
                                (i, j) -> matrix.get(Math.max(i, j)).get(Math.min(i, j)))
                        .getRealEigenvalues())
                .min()
                .orElseThrow();
    }

    static EigenDecomposition eigen(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] matrix = new double[size][size];
        IntStream.range(0, size).forEach(i -> Arrays.setAll(matrix[i], j -> entry.applyAsDouble(i, j)));
        return new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
    }

    /** The lower triangular root of the correlation matrix. Unlike the library's, it takes a singular matrix. */
    public static double[][] cholesky(Gaussian copula, int size) {
        double[][] root = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = copula.correlation(i, j) - Vectors.dot(root[i], 0, root[j], 0, j);
                if (i == j) {
                    root[i][i] = rest > 1e-12 ? Math.sqrt(rest) : 0;
                } else if (root[j][j] > 0) {
                    root[i][j] = rest / root[j][j];
                }
            }
        }
        return root;
    }

    /** The chance that each part's score is among the highest {@code tails} of its law; by symmetry, the cdf too. */
    public static double orthant(Gaussian copula, double[] tails) {
        copula.requireParts(tails.length);
        double least = Arrays.stream(tails).min().orElseThrow();
        if (least <= 0 || tails.length == 1) {
            return least;
        }
        if (tails.length == 2 && Math.abs(copula.correlation(0, 1)) == 1) {
            return copula.correlation(0, 1) > 0 ? least : Math.max(0, tails[0] + tails[1] - 1);
        }
        try {
            return Factors.of(copula, tails.length, Factors.floor(tails), MOST_NODES)
                    .survival(tails);
        } catch (Overload tooManyFactors) {
            return bySobol(cholesky(copula, tails.length), tails);
        }
    }

    public static double density(Gaussian copula, double[] levels) {
        copula.requireParts(levels.length);
        double[][] root = cholesky(copula, levels.length);
        double[] noise = new double[levels.length];
        double log = 0;
        for (int i = 0; i < noise.length; i++) {
            if (root[i][i] == 0) {
                throw new RuinException("rho makes one part a function of the others, so there is no joint density.");
            }
            double score = score(levels[i]);
            noise[i] = (score - Vectors.dot(root[i], 0, noise, 0, i)) / root[i][i];
            log += (score * score - noise[i] * noise[i]) / 2 - Math.log(root[i][i]);
        }
        return Math.exp(log);
    }

    /** Genz (1992): each score is drawn inside its bound, given the earlier ones. */
    private static double bySobol(double[][] root, double[] tails) {
        double[] bounds = Arrays.stream(tails).map(Normals::score).toArray();
        SobolSequenceGenerator points = new SobolSequenceGenerator(tails.length);
        double[] noise = new double[tails.length];
        double sum = 0;
        for (int n = 0; n < SOBOL_POINTS; n++) {
            double[] point = points.nextVector();
            double product = 1;
            for (int i = 0; i < tails.length && product > 1e-290; i++) {
                double gap = bounds[i] - Vectors.dot(root[i], 0, noise, 0, i);
                double inside = tail(gap / Math.max(root[i][i], 1e-100));
                product *= inside;
                noise[i] = score(inside * (point[i] + 0.5 / SOBOL_POINTS));
            }
            sum += product;
        }
        return sum / SOBOL_POINTS;
    }
}
