package org.ruinsheet.engine.internal.simulation;

import java.util.function.Consumer;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.law.Law;

/** Draws samples from a law. */
public final class Samples {
    private static final int BLOCK = 1 << 12;

    private Samples() {}

    /** The draws one after another, each with a value for every part. */
    public static double[] of(Law law, int count, long seed) {
        double effort = 22.0 * Samplers.draws(law) * count;
        if (effort > Work.MOST_EFFORT) {
            throw new RuinException(count + " draws of this law would take too long; ask for "
                    + Numbers.brief(Math.floor(0.9 * count * Work.MOST_EFFORT / effort), 1) + " or fewer.");
        }
        Work work = Work.start();
        int parts = law.parts();
        double[] draws = new double[count * parts];
        Work.forEach((count + BLOCK - 1) / BLOCK, effort, block -> {
            Consumer<double[]> sampler = Samplers.vectors(law, Streams.of(seed, block));
            double[] draw = new double[parts];
            for (int i = block * BLOCK; i < Math.min(count, (block + 1) * BLOCK); i++) {
                if (i % 64 == 0) {
                    work.expect(0);
                }
                sampler.accept(draw);
                System.arraycopy(draw, 0, draws, i * parts, parts);
            }
        });
        return draws;
    }
}
