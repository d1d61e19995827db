package org.ruinsheet.engine.internal.solvers.simulation;

import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.PeriodTerms;

/**
 * A path of one party under random returns, tax, dividends or a threshold. Its surplus is not the reserve plus a gain, but it still rises with
 * the reserve. So the least reserve that survives the path is found backwards, period by period, and serves every reserve and every search.
 */
final class CompanyTrajectory extends Trajectory {
    private final PeriodTerms[] terms;

    /** By period: the return, and the profit that it would have from a surplus of zero. */
    private final double[] returns;

    private final double[] profits;

    /** The noise of the sums so far. */
    private final double[] noises;

    private int periods;

    /** The surplus has been followed from this reserve through so many periods. */
    private double start = Double.NaN;

    private int followed;
    private double surplus;

    CompanyTrajectory(PeriodTerms[] terms, int horizons) {
        super(1, horizons, (time, party) -> 1);
        this.terms = terms;
        returns = new double[terms.length];
        profits = new double[terms.length];
        noises = new double[terms.length];
    }

    @Override
    void clear() {
        periods = 0;
        start = Double.NaN;
    }

    /** Adds a period. */
    void add(double income, double loss, double earned) {
        returns[periods] = earned;
        profits[periods] = income - loss + earned * terms[periods].advance();
        noises[periods] = Decimals.SLACK * (Math.abs(income) + terms[periods].threshold())
                + (periods == 0 ? 0 : noises[periods - 1]);
        periods++;
    }

    @Override
    int checks() {
        return periods;
    }

    @Override
    double time(int check) {
        return check + 1;
    }

    @Override
    double threshold(int check) {
        return terms[check].threshold();
    }

    @Override
    double surplus(int check, int party, double reserve, double extra) {
        if (reserve != start || followed > check + 1) {
            start = reserve;
            followed = 0;
            surplus = reserve;
        }
        for (; followed <= check; followed++) {
            surplus = terms[followed].afterDividends(
                    surplus, terms[followed].afterTax(profits[followed] + returns[followed] * surplus));
        }
        return surplus;
    }

    @Override
    double profit(int check, int party, double reserve, double extra) {
        return surplus(check, party, reserve, extra) - reserve;
    }

    @Override
    boolean isRuined(int check, int party, double reserve, double extra) {
        return surplus(check, party, reserve, extra) + Decimals.SLACK * reserve + noises[check] < threshold(check);
    }

    @Override
    double need(int check, int party, double extra, double floor) {
        return reserveFor(check, floor, 1);
    }

    @Override
    double deepestDeficit(int last, int party, double extra) {
        return reserveFor(last, Double.NEGATIVE_INFINITY, 1);
    }

    @Override
    double demand(int last, int party) {
        return reserveFor(last, Double.NEGATIVE_INFINITY, 0);
    }

    @Override
    double typed(double amount) {
        return Decimals.tidy(amount, noises[periods - 1] / Decimals.SLACK);
    }

    /** The least reserve that passes every check up to one and ends at or above a floor; infinite if dividends leave none enough. */
    private double reserveFor(int last, double floor, double leniency) {
        double need = floor - leniency * noises[last];
        for (int t = last; t >= 0; t--) {
            PeriodTerms own = terms[t];
            double level = Math.max(need, own.threshold() - leniency * noises[t]);
            if (level > own.barrier() + noises[t] || Double.isInfinite(level)) {
                return Double.POSITIVE_INFINITY;
            }
            // From the level itself, the period's profit shows on which side of zero that of the solution lies.
            double share = profits[t] + returns[t] * level > 0 ? own.retained(level) : 1;
            need = (level - share * profits[t]) / (1 + share * returns[t]);
        }
        return need;
    }
}
