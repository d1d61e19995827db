package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Decimals;

/** One simulated path: at each check, the present value of each party's income less its losses so far. It is refilled for every path. */
sealed class Trajectory permits CompanyTrajectory {
    /** A path is held whole, so that every funding can be judged on it; this many numbers take 64 MB. */
    static final int MOST_NUMBERS = 1 << 23;

    private final int parties;
    private final int[] ends;
    private double[] times = new double[16];
    private double[] scales = new double[16];
    private double[] gains;

    private final Growth growth;
    private int checks;
    private @Nullable Likelihood likelihood;

    /** NaN until it is worked out from the likelihood, up to this check. */
    private double weight = 1;

    private int stop;
    private double credit = 1;

    /** How a path was drawn otherwise than by its model. */
    interface Likelihood {
        /** The likelihood ratio of what was drawn up to a check. */
        double ratio(int check);

        /** Aims later paths nearer to the part that was just weighed. */
        void learn();
    }

    /** What 1 has grown to for a party by a time. */
    interface Growth {
        double by(double time, int party);
    }

    Trajectory(int parties, int horizons, Growth growth) {
        this.growth = growth;
        this.parties = parties;
        ends = new int[horizons];
        gains = new double[16 * parties];
    }

    /** A copy with those checks only at which a party that holds at least its floor can first be ruined; none if there are none. */
    Optional<Trajectory> lows(double[] floors) {
        double[] deepest = floors.clone();
        int[] kept = new int[end(0) + 1];
        int count = 0;
        for (int check = 0; check <= end(0); check++) {
            boolean low = false;
            for (int party = 0; party < parties; party++) {
                low |= deficit(check, party, 0) > deepest[party];
                deepest[party] = Math.max(deepest[party], deficit(check, party, 0));
            }
            kept[count] = check;
            count += low ? 1 : 0;
        }
        return count == 0 ? Optional.empty() : Optional.of(copy(Arrays.copyOf(kept, count)));
    }

    private Trajectory copy(int[] kept) {
        Trajectory copy = new Trajectory(parties, 1, growth);
        copy.times = Arrays.stream(kept).mapToDouble(check -> times[check]).toArray();
        copy.scales = Arrays.stream(kept).mapToDouble(check -> scales[check]).toArray();
        copy.gains = new double[kept.length * parties];
        Arrays.setAll(copy.gains, at -> gains[kept[at / parties] * parties + at % parties]);
        copy.checks = kept.length;
        copy.close(0, kept.length - 1);
        copy.weigh(weight());
        return copy;
    }

    static int mostChecks(int parties) {
        return MOST_NUMBERS / (parties + 2);
    }

    void clear() {
        checks = 0;
    }

    /** Adds a check, with each party's income and losses so far. */
    void add(double time, double[] incomes, double[] losses) {
        reserve(1);
        double scale = 0;
        for (int party = 0; party < parties; party++) {
            gains[checks * parties + party] = incomes[party] - losses[party];
            scale += Math.abs(incomes[party]);
        }
        scales[checks] = scale;
        times[checks++] = time;
    }

    /** Adds so many checks, which are then to be filled for each party. */
    void extend(double[] at, int count) {
        reserve(count);
        System.arraycopy(at, 0, times, checks, count);
        Arrays.fill(scales, checks, checks + count, 0);
        checks += count;
    }

    /** Gives a party's income and losses so far at each of the last checks. */
    void fill(int party, double[] incomes, double[] losses, int count) {
        for (int k = 0, first = checks - count; k < count; k++) {
            gains[(first + k) * parties + party] = incomes[k] - losses[k];
            scales[first + k] += Math.abs(incomes[k]);
        }
    }

    private void reserve(int more) {
        if (checks + more > times.length) {
            int room = Math.min(2 * (checks + more), mostChecks(parties));
            if (room < checks + more) {
                throw new RuinException("horizon holds more than the " + room
                        + " claims that a simulated path may hold; shorten it, or use a Periodic model.");
            }
            times = Arrays.copyOf(times, room);
            scales = Arrays.copyOf(scales, room);
            gains = Arrays.copyOf(gains, room * parties);
        }
    }

    /** Marks a check as the end of a horizon. */
    void close(int horizon, int check) {
        ends[horizon] = check;
    }

    void weigh(double likelihoodRatio) {
        weight = likelihoodRatio;
    }

    /** Once the path is whole. */
    void weigh(Likelihood drawn) {
        likelihood = drawn;
        stopAt(checks() - 1);
    }

    boolean isTilted() {
        return likelihood != null;
    }

    /** For a tilted path whose results are all known by a check, from the path so far: later draws would only add noise to its weight. */
    void stopAt(int check) {
        stop = check;
        weight = Double.NaN;
    }

    /** Notes that the path is one of those that a result is about, such as the ruined ones. */
    void matters() {
        if (likelihood != null) {
            weight();
            likelihood.learn();
        }
    }

    /** Lets it count for this share of a path. */
    void credit(double share) {
        credit = share;
    }

    /** How much the path counts for; its credit on average. */
    double weight() {
        if (likelihood != null && Double.isNaN(weight)) {
            weight = likelihood.ratio(stop);
        }
        return weight * credit;
    }

    /** The least reserve with which a party's surplus is not negative at a check, less the noise of its sums. */
    double deficit(int check, int party, double extra) {
        return -gain(check, party, extra) - Decimals.SLACK * scales[check];
    }

    /** The same for a surplus that must be at least a floor. */
    double need(int check, int party, double extra, double floor) {
        return floor / growth(check, party) + deficit(check, party, extra);
    }

    /** The least reserve with which a party passes every check up to one. */
    double deepestDeficit(int last, int party, double extra) {
        double deepest = Double.NEGATIVE_INFINITY;
        for (int check = 0; check <= last; check++) {
            double deficit = deficit(check, party, extra);
            deepest = deficit > deepest ? deficit : deepest;
        }
        return deepest;
    }

    /** The same without any allowance for noise. */
    double demand(int last, int party) {
        double most = Double.NEGATIVE_INFINITY;
        for (int check = 0; check <= last; check++) {
            double deficit = -gain(check, party, 0);
            most = deficit > most ? deficit : most;
        }
        return most;
    }

    /** The deepest deficit of the sum of all surpluses, where they earn the same interest. */
    double deepestTotalDeficit(int last, double[] extras) {
        double deepest = Double.NEGATIVE_INFINITY;
        for (int check = 0; check <= last; check++) {
            double total = 0;
            for (int party = 0; party < parties; party++) {
                total += deficit(check, party, extras[party]);
            }
            deepest = total > deepest ? total : deepest;
        }
        return deepest;
    }

    int checks() {
        return checks;
    }

    /** The last check of a horizon. */
    int end(int horizon) {
        return ends[horizon];
    }

    double time(int check) {
        return times[check];
    }

    /** The present value of a party's surplus, less its reserve. An {@code extra} income is a present value too. */
    double gain(int check, int party, double extra) {
        return gains[check * parties + party] + extra * times[check];
    }

    /** A party's surplus at a check, after any dividends. */
    double surplus(int check, int party, double reserve, double extra) {
        return (reserve + gain(check, party, extra)) * growth(check, party);
    }

    /** That, less the reserve. */
    double profit(int check, int party, double reserve, double extra) {
        return gain(check, party, extra) * growth(check, party) + reserve * (growth(check, party) - 1);
    }

    /** The surplus below which a party is ruined. */
    double threshold(int check) {
        return 0;
    }

    /** A decimal zero is no ruin, whatever the noise of its sums. */
    boolean isRuined(int check, int party, double reserve, double extra) {
        return reserve + gain(check, party, extra) + Decimals.SLACK * (reserve + scales[check]) < 0;
    }

    private double growth(int check, int party) {
        return growth.by(times[check], party);
    }

    /** The first check at which a party is below zero, or the number of checks. */
    int firstRuin(int party, double reserve, double extra) {
        int check = 0;
        while (check < checks() && !isRuined(check, party, reserve, extra)) {
            check++;
        }
        return check;
    }

    /** The decimal that one of its amounts stands for. */
    double typed(double amount) {
        return Decimals.tidy(amount, scales[checks - 1]);
    }
}
