package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.List;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.kernel.Scatter;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.simulation.Samples;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** A joint law that is a list of points: a table of claims, or a simulated sample. */
record JointRows(Scatter.Points rows) implements JointDistribution {
    private static final int MOST_AMOUNTS = 20_000_000;

    JointRows(Law law, Method.Simulation method) {
        this(sample(law, method));
    }

    @Override
    public double[] cdf(List<double[]> points) {
        return shares(points, Decimals::atMost);
    }

    @Override
    public double[] mass(List<double[]> points) {
        return shares(points, (amount, x) -> Decimals.atMost(amount, x) && Decimals.atMost(x, amount));
    }

    interface Condition {
        boolean holds(double amount, double x);
    }

    /** For each point, the chance that every part meets the condition. */
    double[] shares(List<double[]> points, Condition condition) {
        Work work = Work.start();
        double[] shares = new double[points.size()];
        rows.each((row, mass) -> {
            work.spend(5.0 * shares.length);
            for (int i = 0; i < shares.length; i++) {
                int part = 0;
                while (part < row.length && condition.holds(row[part], points.get(i)[part])) {
                    part++;
                }
                shares[i] += part == row.length ? mass : 0;
            }
        });
        return shares;
    }

    private static Scatter.Points sample(Law law, Method.Simulation method) {
        int parts = law.parts();
        Checks.whole("method: paths, for this law by itself,", method.paths(), 1, MOST_AMOUNTS / parts);
        double[] draws = Samples.of(law, method.paths(), method.seed());
        return sink -> {
            for (int at = 0; at < draws.length; at += parts) {
                sink.accept(Arrays.copyOfRange(draws, at, at + parts), 1.0 / method.paths());
            }
        };
    }
}
