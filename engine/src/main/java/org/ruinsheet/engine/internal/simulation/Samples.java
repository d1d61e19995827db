package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.question.Method;

/** Draws samples from a law. */
public final class Samples {
    private static final int BLOCK = 1 << 12;

    private Samples() {}

    /** The draws one after another, each with a value for every part. */
    public static double[] of(Law law, int count, long seed) {
        int parts = law.parts();
        double[] draws = new double[count * parts];
        draw(
                law,
                count,
                seed,
                parts,
                random -> Samplers.vectors(law, random),
                (draw, i) -> System.arraycopy(draw, 0, draws, i * parts, parts));
        return draws;
    }

    /** Each party's average loss over simulated periods. */
    public static double[] meanLosses(PeriodLoss period, Method.Simulation method) {
        int parties = period.cession().parties();
        double[][] sums = new double[(method.paths() - 1) / BLOCK + 1][parties];
        draw(
                period.loss(),
                method.paths(),
                method.seed(),
                parties,
                random -> PeriodicPaths.losses(period, random),
                (draw, i) -> Vectors.addScaled(sums[i / BLOCK], 0, 1, draw, 0, parties));
        double[] means = new double[parties];
        Arrays.stream(sums).forEach(sum -> Vectors.addScaled(means, 0, 1.0 / method.paths(), sum, 0, parties));
        return means;
    }

    private static void draw(
            Law law,
            int count,
            long seed,
            int width,
            Function<UniformRandomProvider, Consumer<double[]>> samplers,
            ObjIntConsumer<double[]> sink) {
        double effort = 22.0 * Samplers.draws(law) * count;
        if (effort > Work.MOST_EFFORT) {
            throw new RuinException(count + " draws of this law would take too long; ask for "
                    + Numbers.brief(Math.floor(0.9 * count * Work.MOST_EFFORT / effort), 1) + " or fewer.");
        }
        Work work = Work.start();
        Work.forEach((count - 1) / BLOCK + 1, effort, block -> {
            Consumer<double[]> sampler = samplers.apply(Streams.of(seed, block));
            double[] draw = new double[width];
            for (int i = block * BLOCK; i < Math.min(count, (block + 1) * BLOCK); i++) {
                if (i % 64 == 0) {
                    work.expect(0);
                }
                sampler.accept(draw);
                sink.accept(draw, i);
            }
        });
    }
}
