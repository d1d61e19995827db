package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.function.Consumer;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.sampling.Streams;

/**
 * Weighted draws of a period's losses, sorted by their totals, so that one tail probability picks a whole year. That lets a copula tie years
 * with their single claims (after Iman and Conover, 1982). They are drawn afresh as they are used, so their noise is part of the error that is
 * measured. That noise also blurs the ranks and so weakens the dependence, by about 1 / their number, which therefore grows with the picks.
 */
final class RankedYears {
    private static final int FEWEST = 1 << 7;
    private static final int FIRST = 1 << 9;
    private static final int MOST = 1 << 13;

    /** The years that one stream of paths may hold for all its lines and periods, and the numbers that each takes. */
    private static final int MOST_IN_ALL = 1 << 17;

    private static final double NUMBERS = 3.5;

    /** The picks for each year that is drawn. Stratified years are a far better sample than as many picks are. */
    private static final int USES = 4;

    private final Drivers by;
    private final Drivers drivers;
    private final Consumer<double[]> sampler;
    private final double[] losses;
    private final int charges;

    /** From the largest total down: the weight up to each year, and its net claims and charges. */
    private double[] weights = new double[0];

    private double[] years = new double[0];

    /** The year at each of as many even steps of the weight. */
    private int[] guide = new int[0];

    private long picked;
    private long left;

    /**
     * @param parties the amounts in a draw, of which the first is the net claims
     * @param charges the place of the charges among them, or 0 if there are none
     * @param by the drivers that pick
     */
    RankedYears(DrivenLaw law, int parties, int charges, Drivers by) {
        // A stream of its own keeps the other random numbers in step when this law changes.
        drivers = new Drivers(
                law.drivers(),
                Pushes.UNAIMED,
                Tilt.NONE,
                0,
                Streams.of(by.random().nextLong(), 0));
        sampler = law.sampler().apply(drivers);
        losses = new double[parties];
        this.charges = charges;
        this.by = by;
    }

    /** The most years in each of so many pools. */
    static int most(int pools) {
        return Math.max(FEWEST, Math.min(MOST, Integer.highestOneBit(MOST_IN_ALL / Math.max(1, pools))));
    }

    /** The numbers that they hold in one stream of paths. */
    static double size(int pools) {
        return NUMBERS * pools * most(pools);
    }

    /** That of a pick, with its share in drawing and sorting the years. */
    static double work(DrivenLaw law) {
        return 25 + (law.work() + 110) / USES;
    }

    /** Writes the net claims and charges of the year whose total is exceeded with a probability. The path takes on the years' mean weight. */
    void pick(double tail, double[] into) {
        if (left-- == 0) {
            draw();
        }
        double total = weights[weights.length - 1];
        double weight = tail * total;
        int entry = Math.min(weights.length - 1, (int) (tail * weights.length));
        int year = guide[entry];
        for (int length = guide[entry + 1] - year + 1; length > 1; length -= length / 2) {
            year += weights[year + length / 2 - 1] < weight ? length / 2 : 0;
        }
        into[0] = years[2 * year];
        into[1] = years[2 * year + 1];
        by.scale(total / weights.length);
    }

    private void draw() {
        int count = (int) Math.min(by.mostYears(), Long.highestOneBit(FIRST + picked / 2));
        double[] drawn = new double[3 * count];
        float[] totals = new float[count];
        for (int year = 0; year < count; year++) {
            totals[year] = (float) draw(drawn, 3 * year);
        }
        if (count != weights.length) {
            weights = new double[count];
            years = new double[2 * count];
            guide = new int[count + 1];
        }
        keep(drawn, Ranks.of(totals));
        left = (long) count * USES - 1;
        picked += left + 1;
    }

    /** Writes a year's weight, net claims and charges, and gives its total. */
    private double draw(double[] into, int at) {
        drivers.begin();
        sampler.accept(losses);
        into[at] = drivers.weight();
        into[at + 1] = losses[0];
        into[at + 2] = charges > 0 ? losses[charges] : 0;
        return Math.abs(Vectors.sum(losses));
    }

    private void keep(double[] drawn, int[] order) {
        int count = order.length;
        double weight = 0;
        for (int rank = 0; rank < count; rank++) {
            int at = 3 * order[count - 1 - rank];
            weight += drawn[at];
            weights[rank] = weight;
            years[2 * rank] = drawn[at + 1];
            years[2 * rank + 1] = drawn[at + 2];
        }
        for (int entry = 0, year = 0; entry <= count; entry++) {
            while (year < count - 1 && weights[year] < weight * entry / count) {
                year++;
            }
            guide[entry] = year;
        }
    }
}
