package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import org.ruinsheet.engine.internal.numerics.Decimals;

/** One simulated path: at each check, each party's premiums less its losses so far. It is refilled for every path. */
public final class Trajectory {
    private final int parties;
    private final int[] ends;
    private double[] times = new double[16];
    private double[] scales = new double[16];
    private double[] gains;
    private int checks;

    Trajectory(int parties, int horizons) {
        this.parties = parties;
        ends = new int[horizons];
        gains = new double[16 * parties];
    }

    void clear() {
        checks = 0;
    }

    /** Adds a check, with each party's income and losses so far. */
    public void add(double time, double[] incomes, double[] losses) {
        if (checks == times.length) {
            times = Arrays.copyOf(times, 2 * checks);
            scales = Arrays.copyOf(scales, 2 * checks);
            gains = Arrays.copyOf(gains, 2 * checks * parties);
        }
        double scale = 0;
        for (int party = 0; party < parties; party++) {
            gains[checks * parties + party] = incomes[party] - losses[party];
            scale += incomes[party];
        }
        scales[checks] = scale;
        times[checks++] = time;
    }

    /** Marks the latest check as the end of a horizon. */
    public void close(int horizon) {
        ends[horizon] = checks - 1;
    }

    public int checks() {
        return checks;
    }

    /** The last check of a horizon. */
    public int end(int horizon) {
        return ends[horizon];
    }

    public double time(int check) {
        return times[check];
    }

    /** A party's surplus less its reserve. */
    public double gain(int check, int party, double extra) {
        return gains[check * parties + party] + extra * times[check];
    }

    /** The surplus, raised by the noise of its sums so that a decimal zero is not negative. */
    public double surplus(int check, int party, double reserve, double extra) {
        return reserve + gain(check, party, extra) + Decimals.SLACK * (reserve + scales[check]);
    }

    /** The first check at which a party is below zero, or the number of checks. */
    public int firstRuin(int party, double reserve, double extra) {
        int check = 0;
        while (check < checks && surplus(check, party, reserve, extra) >= 0) {
            check++;
        }
        return check;
    }
}
