package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.process.Account;
import org.ruinsheet.engine.internal.process.Income;
import org.ruinsheet.engine.internal.process.PeriodTerms;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.question.Horizon;

/** Turns the losses of successive periods into paths, under each party's account. */
final class PeriodAccounts {
    private final int parties;
    private final int[] ends;
    private final boolean linear;
    private final boolean grows;
    private final PeriodTerms[] terms;

    /** By period and party. A linear path takes the present value of all income so far, and any other the period's own. */
    private final double[][] incomes;

    private final double[][] growths;

    /** Fills one path again and again. */
    interface Recorder {
        /** Empties the path, and gives it. */
        Trajectory begin();

        /** Adds the next period, with a draw of the law of its returns. */
        void add(double[] losses, double returns);
    }

    PeriodAccounts(List<Account> accounts, List<Horizon> horizons) {
        parties = accounts.size();
        ends = horizons.stream().mapToInt(Periods::in).toArray();
        int periods = Arrays.stream(ends).max().orElseThrow();
        linear = accounts.stream().allMatch(Account::isLinear);
        grows = accounts.stream().anyMatch(account -> !account.terms().isEmpty());
        terms = IntStream.rangeClosed(1, periods)
                .mapToObj(accounts.get(0)::terms)
                .toArray(PeriodTerms[]::new);
        incomes = new double[periods][parties];
        growths = new double[periods][parties];
        for (int party = 0; party < parties; party++) {
            Account account = accounts.get(party);
            Income present = account.discounted(periods).income();
            double[] own = account.growths(periods);
            for (int t = 0; t < periods; t++) {
                incomes[t][party] = linear ? present.at(t + 1) : account.income(t + 1);
                growths[t][party] = own[t + 1];
            }
        }
    }

    int periods() {
        return incomes.length;
    }

    /** That of recording a path. */
    double work() {
        return periods() * (10.0 + (grows ? 8 : 2) * parties);
    }

    Recorder recorder() {
        return linear ? new PresentValues() : new Surpluses();
    }

    private <T extends Trajectory> T closed(T path) {
        for (int k = 0; k < ends.length; k++) {
            path.close(k, ends[k] - 1);
        }
        return path;
    }

    private final class PresentValues implements Recorder {
        private final Trajectory path =
                closed(new Trajectory(parties, ends.length, (time, party) -> growths[(int) time - 1][party]));
        private final double[] total = new double[parties];

        @Override
        public Trajectory begin() {
            path.clear();
            Arrays.fill(total, 0);
            return path;
        }

        @Override
        public void add(double[] losses, double returns) {
            int t = path.checks();
            for (int party = 0; party < parties; party++) {
                total[party] += grows ? losses[party] / growths[t][party] : losses[party];
            }
            path.add(t + 1, incomes[t], total);
        }
    }

    private final class Surpluses implements Recorder {
        private final CompanyTrajectory path = closed(new CompanyTrajectory(terms, ends.length));

        @Override
        public Trajectory begin() {
            path.clear();
            return path;
        }

        @Override
        public void add(double[] losses, double returns) {
            int t = path.checks();
            path.add(incomes[t][0], losses[0], terms[t].earned(returns));
        }
    }
}
