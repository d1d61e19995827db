package org.ruinsheet.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.continuous.Incomes;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.dispatch.Costs;
import org.ruinsheet.engine.internal.dispatch.Guards;
import org.ruinsheet.engine.internal.dispatch.Remedies;
import org.ruinsheet.engine.internal.dispatch.Solvers;
import org.ruinsheet.engine.internal.lundberg.Adjustment;
import org.ruinsheet.engine.internal.periodic.Ledger;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Penalty;
import org.ruinsheet.engine.question.Rounding;

/**
 * Ruin and survival probabilities.
 *
 * <p>Reserves hold one amount for each party. Every method refuses with a {@link RuinException}, also when the calling
 * thread is interrupted, and may be called from several threads at once.
 */
public final class Ruin {
    /** A solver holds some hundred bytes for each result, so a huge table is solved in parts of this many. */
    private static final int MOST_AT_ONCE = 125_000;

    private Ruin() {}

    /** The probability of ruin by the horizon. */
    public static double probability(Model model, double[] reserves, Horizon horizon, Event event, Method method) {
        return probabilities(model, List.of(reserves), List.of(horizon), event, method)[0][0];
    }

    /** The probabilities of ruin, with a row for each set of reserves and a column for each horizon. */
    public static double[][] probabilities(
            Model model, List<double[]> reserves, List<Horizon> horizons, Event event, Method method) {
        return chances(model, reserves, horizons, event, new double[0], true, method);
    }

    /**
     * The probabilities of survival, laid out likewise.
     *
     * @param floors the least surplus that each party must end with, or none. For {@link Event.All} it is enough that
     *     one survivor meets its floor. An event about one party takes that party's floor alone too.
     */
    public static double[][] survival(
            Model model, List<double[]> reserves, List<Horizon> horizons, Event event, Method method, double[] floors) {
        return chances(model, reserves, horizons, event, floors, false, method);
    }

    /** The probabilities of ruin for two parties, with a row for each of the first's reserves and a column for each of the second's. */
    public static double[][] table(
            Model model, double[] reserves1, double[] reserves2, Horizon horizon, Event event, Method method) {
        if (model.parties() != 2) {
            throw new RuinException("model must have two parties for a table of reserves1 by reserves2, but has "
                    + model.parties() + "; RUIN.PROB takes a row of reserves for each case.");
        }
        Guards.resultSize((double) reserves1.length * reserves2.length);
        List<double[]> pairs = new ArrayList<>();
        for (double first : reserves1) {
            for (double second : reserves2) {
                pairs.add(new double[] {first, second});
            }
        }
        double[][] column = probabilities(model, pairs, List.of(horizon), event, method);
        double[][] table = new double[reserves1.length][reserves2.length];
        for (int i = 0; i < column.length; i++) {
            table[i / reserves2.length][i % reserves2.length] = column[i][0];
        }
        return table;
    }

    /** The probability of ruin with an interval. With a span, its ends come from rounding the claims down and up. */
    public static Bounds bounds(Model model, double[] reserves, Horizon horizon, Event event, Method method) {
        Question question = question(model, List.of(reserves), List.of(horizon), event, new double[0], true);
        return Remedies.of(model, horizon).offering(method, by -> bounds(model, question, by));
    }

    private static Bounds bounds(Model model, Question question, Method method) {
        Bounds survival =
                Guards.probability(Solvers.of(model, method).survival(question).get(0));
        Optional<Method.Lattice> lattice = Solvers.lattice(method);
        if (lattice.isEmpty()) {
            return new Bounds(1 - survival.upper(), 1 - survival.value(), 1 - survival.lower(), survival.basis());
        }
        // Rounded up, a claim is never zero, which Appell's recursion cannot start from; the quantity is the same.
        Function<Rounding, Method> rounded =
                rounding -> new Method.Lattice(lattice.get().span(), rounding);
        return new Bounds(
                solved(model, question, rounded.apply(Rounding.DOWN))[0][0],
                1 - survival.value(),
                solved(model, question, rounded.apply(Rounding.UP))[0][0],
                survival.basis() + "; bracket from rounding down and up");
    }

    /**
     * P(T1 = row, T2 = column), by period from 1; the last row and column stand for later or never. One party gives one
     * column.
     */
    public static double[][] times(Model model, double[] reserves, Horizon horizon, Method method) {
        Checks.whole("The number of parties in a table of ruin times", model.parties(), 1, 2);
        double[][] times = Remedies.of(model, horizon)
                .offering(method, by -> Solvers.of(model, by).times(Guards.funding(model, reserves), horizon));
        for (double[] row : times) {
            Arrays.setAll(
                    row, j -> Guards.probability(row[j], method instanceof Method.Auto auto ? auto.tolerance() : 0));
        }
        return times;
    }

    /** Each party's expected profit, its final surplus less its reserve, given that all survive. */
    public static double[] profit(Model model, double[] reserves, Horizon horizon, Method method) {
        return Remedies.of(model, horizon)
                .offering(method, by -> Solvers.of(model, by).profit(Guards.funding(model, reserves), horizon));
    }

    /**
     * The Gerber-Shiu function: the expected present value of a penalty at the first ruin of any party, if that comes by
     * the horizon. It has a row for each set of reserves and a column for each horizon.
     *
     * @param discount the force of interest, per period or unit of time
     */
    public static double[][] penalties(
            Model model,
            List<double[]> reserves,
            List<Horizon> horizons,
            Penalty penalty,
            double discount,
            Method method) {
        Guards.resultSize((double) reserves.size() * horizons.size());
        Payoff.Cost cost = Costs.checked(model, penalty, discount);
        List<Funding> fundings =
                reserves.stream().map(row -> Guards.funding(model, row)).toList();
        return Remedies.of(model, fundings.size(), horizons, cost)
                .offering(method, by -> penalties(Solvers.of(model, by), fundings, horizons, cost));
    }

    private static double[][] penalties(
            Solver solver, List<Funding> fundings, List<Horizon> horizons, Payoff.Cost cost) {
        double[][] table = new double[fundings.size()][horizons.size()];
        for (int column = 0; column < horizons.size(); column++) {
            List<Double> values = Costs.expected(solver, fundings, horizons.get(column), cost);
            for (int row = 0; row < table.length; row++) {
                table[row][column] = values.get(row);
            }
        }
        return table;
    }

    /** Each party's net premium in the first period. */
    public static double[] premiums(Model model) {
        if (Shocks.merged(model) instanceof Continuous continuous) {
            return Incomes.inFirstPeriod(Incomes.of(continuous));
        }
        Ledger ledger = new Ledger((Periodic) model);
        return IntStream.range(0, model.parties())
                .mapToDouble(party -> ledger.premium(1, party))
                .toArray();
    }

    /** A party's adjustment coefficient R, for which ultimate ruin is at most exp(-R · reserve). Parties count from 1. */
    public static double adjustmentCoefficient(Model model, int party) {
        int index = Checks.whole("party", party, 1, model.parties()) - 1;
        return Adjustment.coefficient(model, index, premiums(model)[index]);
    }

    private static double[][] chances(
            Model model,
            List<double[]> reserves,
            List<Horizon> horizons,
            Event event,
            double[] floors,
            boolean ruin,
            Method method) {
        return Remedies.of(model, Math.min(MOST_AT_ONCE, reserves.size()), horizons, Payoff.Cost.RUIN)
                .offering(
                        method,
                        by -> inBatches(
                                reserves,
                                horizons,
                                some -> solved(model, question(model, some, horizons, event, floors, ruin), by)));
    }

    private static double[][] inBatches(
            List<double[]> reserves, List<Horizon> horizons, Function<List<double[]>, double[][]> solve) {
        Guards.resultSize((double) reserves.size() * horizons.size());
        int rows = Math.max(1, MOST_AT_ONCE / horizons.size());
        double[][] table = new double[reserves.size()][];
        for (int first = 0; first < table.length; first += rows) {
            double[][] batch = solve.apply(reserves.subList(first, Math.min(table.length, first + rows)));
            System.arraycopy(batch, 0, table, first, batch.length);
        }
        return table;
    }

    private static Question question(
            Model model, List<double[]> reserves, List<Horizon> horizons, Event event, double[] floors, boolean ruin) {
        Event checked = Events.checked(event, model.parties());
        double[] each = floors;
        if (floors.length == 1 && checked instanceof Event.Any any && any.of().size() == 1) {
            each = new double[model.parties()];
            each[any.of().get(0) - 1] = floors[0];
        }
        List<Funding> fundings = new ArrayList<>();
        for (double[] row : reserves) {
            fundings.add(Guards.funding(model, row));
        }
        return new Question(
                fundings,
                horizons,
                checked,
                floors.length == 0 ? List.of() : Guards.perParty("floors", each, model.parties()),
                ruin);
    }

    private static double[][] solved(Model model, Question question, Method method) {
        List<Bounds> results = Solvers.of(model, method).survival(question);
        double[][] table =
                new double[question.fundings().size()][question.horizons().size()];
        for (int i = 0; i < results.size(); i++) {
            double survival = Guards.probability(results.get(i)).value();
            table[i / table[0].length][i % table[0].length] = question.ruin() ? 1 - survival : survival;
        }
        return table;
    }
}
