package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.averages.Averages;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Outcome;

/** What the lattice methods share: each question is a frame, and some numbers computed from it on a lattice. */
public abstract sealed class LatticeSolver implements Solver permits RoundedSolver, RefinedSolver {
    final Ledger ledger;

    LatticeSolver(Ledger ledger) {
        this.ledger = ledger;
    }

    abstract Frame frame(Framing framing);

    /** The promise that {@link #solve} is held to, where it has one. */
    abstract Accuracy accuracy();

    /** @param atRuin whether the numbers depend on the surpluses at ruin, and so on every detail of a late period */
    abstract List<Bounds> solve(
            Frame frame, Function<Evaluation, double[]> numbers, Refinement.Tolerance tolerance, boolean atRuin);

    @Override
    public List<Bounds> survival(Question question) {
        return solve(
                frame(new Framing(ledger, question)),
                Evaluation::survival,
                (i, value) -> accuracy().ofSurvival(value, question),
                false);
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        return Arrays.copyOf(profitsAndRuin(funding, horizon, false), ledger.parties());
    }

    @Override
    public Outcome outcome(Funding funding, Horizon horizon) {
        double[] values = profitsAndRuin(funding, horizon, true);
        return new Outcome(values[2], values[0], values[1]);
    }

    private double[] profitsAndRuin(Funding funding, Horizon horizon, boolean ruinCounts) {
        int periods = Ledger.periods(horizon);
        Framing framing = Framing.byPeriod(ledger, funding, Event.ANY, periods);
        Frame frame = frame(framing);
        double[] incomes = IntStream.range(0, ledger.parties())
                .mapToDouble(party -> ledger.income(1 << party, periods, funding)[periods - 1])
                .toArray();
        double[] shares = frame.axes().size() < incomes.length ? framing.fixedShares() : new double[0];
        Function<Evaluation, double[]> profits = evaluation -> {
            double[] moments = evaluation.survivingLosses();
            double[] weighted = new double[incomes.length];
            Arrays.setAll(
                    weighted,
                    party -> incomes[party] * moments[0]
                            - (shares.length > 0 ? shares[party] * moments[1] : moments[1 + party]));
            double[] values = Arrays.copyOf(Solver.givenSurvival(weighted, moments[0]), weighted.length + 1);
            values[weighted.length] = 1 - moments[0];
            return values;
        };
        double scale = Vectors.sum(incomes) + Vectors.sum(Vectors.array(funding.reserves()));
        return values(solve(
                frame,
                profits,
                (i, value) -> i < incomes.length
                        ? accuracy().ofAmount(value, scale)
                        : ruinCounts ? accuracy().ofProbability(value) : 1,
                false));
    }

    @Override
    public List<Double> penalty(List<Funding> fundings, Horizon horizon, Payoff.Cost cost) {
        // In units of a period's loss, so that an atom's doubt, which is a probability, can be added to it.
        double loss = Arrays.stream(Averages.ofLosses(ledger.loss(1)))
                .filter(Double::isFinite)
                .sum();
        double unit = cost.isAmount() && loss > 0 ? loss : 1;
        List<Double> values = new ArrayList<>();
        for (Funding funding : fundings) {
            values.add(unit
                    * solve(
                                    Framing.byPeriod(ledger, funding, Event.ANY, Ledger.periods(cost.ending(horizon)))
                                            .byParty(),
                                    evaluation -> new double[] {evaluation.penalty(cost) / unit},
                                    (i, value) -> accuracy().ofPenalty(value, cost, 1),
                                    true)
                            .get(0)
                            .value());
        }
        return values;
    }

    @Override
    public double[][] times(Funding funding, Horizon horizon) {
        int periods = Ledger.periodsOfTimes(horizon);
        int columns = ledger.parties() == 1 ? 1 : periods + 1;
        Function<Evaluation, double[]> masses = evaluation -> {
            double[][] later = columns > 1
                    ? evaluation.jointSurvival()
                    : DoubleStream.concat(DoubleStream.of(1), Arrays.stream(evaluation.survival()))
                            .mapToObj(p -> new double[] {p})
                            .toArray(double[][]::new);
            Table at = (i, j) -> i > periods || j >= columns ? 0 : later[i][j];
            return IntStream.range(0, (periods + 1) * columns)
                    .mapToDouble(k -> at.of(k / columns, k % columns)
                            - at.of(k / columns + 1, k % columns)
                            - at.of(k / columns, k % columns + 1)
                            + at.of(k / columns + 1, k % columns + 1))
                    .toArray();
        };
        double[] flat = values(solve(
                Framing.byPeriod(ledger, funding, Event.ANY, periods).byParty(),
                masses,
                (i, value) -> accuracy().ofProbability(value),
                false));
        return IntStream.rangeClosed(0, periods)
                .mapToObj(i -> Arrays.copyOfRange(flat, i * columns, (i + 1) * columns))
                .toArray(double[][]::new);
    }

    private interface Table {
        double of(int row, int column);
    }

    private static double[] values(List<Bounds> results) {
        return results.stream().mapToDouble(Bounds::value).toArray();
    }
}
