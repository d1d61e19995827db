package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.process.Income;

/**
 * Fills one path in continuous time again and again, with the present values of each party's income and claims. Checks are booked a
 * batch at a time and party by party, so that each loop keeps its sums in registers.
 */
final class ContinuousAccounts {
    private static final int BATCH = 256;

    /** Below this, four terms of the series of (exp(x) - 1) / x leave a relative error under 1e-12. */
    private static final double SHORT = 3e-3;

    private final Curve[] shares;
    private final double[] sharesOfGain;
    private final Income[] incomes;
    private final double[] forces;
    private final Trajectory path;

    /** The batch: its times, each part of its claims, and one party's income and losses so far. */
    private final double[] times = new double[BATCH];

    private final double[][] claims;
    private final double[] earned = new double[BATCH];
    private final double[] lost = new double[BATCH];
    private int size;

    /** By party, at the last check that is booked: the present values of its claims, of 1, and of a rate of 1 until then. */
    private final double[] losses;

    private final double[] discounts;
    private final double[] annuities;

    ContinuousAccounts(ClaimSequence sequence, Income[] incomes, double[] forces, int horizons) {
        shares = sequence.cession().shares().toArray(Curve[]::new);
        sharesOfGain = Vectors.array(sequence.sharesOfGain());
        this.incomes = incomes;
        this.forces = forces;
        path = new Trajectory(incomes.length, horizons, (time, party) -> Math.exp(forces[party] * time));
        claims = new double[sequence.parts()][BATCH];
        losses = new double[incomes.length];
        discounts = new double[incomes.length];
        annuities = new double[incomes.length];
    }

    /** Empties the path, and gives it. */
    Trajectory begin() {
        path.clear();
        Arrays.fill(losses, 0);
        Arrays.fill(discounts, 1);
        Arrays.fill(annuities, 0);
        return path;
    }

    /** Adds a check, with the parts of the claim at that time. */
    void check(double time, double[] claim) {
        times[size] = time;
        for (int part = 0; part < claims.length; part++) {
            claims[part][size] = claim[part];
        }
        if (++size == BATCH) {
            book();
        }
    }

    /** Ends a horizon at the latest check. */
    void close(int horizon) {
        book();
        path.close(horizon, path.checks() - 1);
    }

    private void book() {
        double start = path.checks() == 0 ? 0 : path.time(path.checks() - 1);
        path.extend(times, size);
        for (int party = 0; party < incomes.length; party++) {
            share(party);
            discount(party, start);
            earn(party);
            path.fill(party, earned, lost, size);
        }
        size = 0;
    }

    private void share(int party) {
        if (claims.length > 1) {
            System.arraycopy(claims[party], 0, lost, 0, size);
            return;
        }
        Curve share = shares[party];
        double[] gross = claims[0];
        for (int k = 0; k < size; k++) {
            lost[k] = gross[k] < 0 ? sharesOfGain[party] * gross[k] : share.at(gross[k]);
        }
    }

    /** Adds up the claims' present values, and leaves the annuities as the income. */
    private void discount(int party, double start) {
        double force = forces[party];
        double discount = discounts[party];
        double annuity = annuities[party];
        double loss = losses[party];
        double before = start;
        for (int k = 0; k < size; k++) {
            double wait = times[k] - before;
            double x = -force * wait;
            double each = Math.abs(x) < SHORT
                    ? wait * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24))))
                    : (1 - Math.exp(x)) / force;
            annuity += discount * each;
            discount *= 1 - force * each;
            loss += discount * lost[k];
            lost[k] = loss;
            earned[k] = annuity;
            before = times[k];
        }
        discounts[party] = discount;
        annuities[party] = annuity;
        losses[party] = loss;
    }

    private void earn(int party) {
        Income income = incomes[party];
        boolean linear = income.isLinear();
        double start = income.at(0);
        double rate = income.lastRate();
        double[] lengths = forces[party] == 0 ? times : earned;
        for (int k = 0; k < size; k++) {
            earned[k] = linear ? start + rate * lengths[k] : income.presentValue(times[k], forces[party]);
        }
    }
}
