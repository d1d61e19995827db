package org.ruinsheet.engine.internal.solvers.surplus;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.forms.Shares;
import org.ruinsheet.engine.internal.laws.PeriodLoss;
import org.ruinsheet.engine.internal.laws.QuantileTables;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Quantiles;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Normals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Account;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.PeriodTerms;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.law.Law;

/**
 * One period of a party's surplus, from any amount to a grid on which values are linear between the points. The loss is integrated exactly
 * against its table, and a random return by the trapezoid rule in its normal score.
 */
final class PeriodStep {
    /** The normal scores of a random return reach this far. */
    private static final double REACH = 6;

    private static final int MOST_ATOMS = 64;

    /** Under a loss with more than this in atoms above its least value, the integrand of a return has jumps that spoil the rule. */
    private static final double MOST_IN_ATOMS = 0.01;

    private final PeriodTerms terms;
    private final double income;
    private final TailTable losses;
    private final @Nullable Quantiles returns;
    private final @Nullable Atoms fewReturns;

    /** The chance of ending below the grid, the weight of each point of the grid, and the mass that the loss's atoms put into each cell. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    record Row(double ruin, double[] weights, double[] atoms) {}

    private PeriodStep(PeriodTerms terms, double income, TailTable losses, Budget budget) {
        this.terms = terms;
        this.income = income;
        this.losses = losses;
        Law law = terms.returns();
        returns = law == null ? null : QuantileTables.of(law, budget);
        fewReturns = law == null
                ? Atoms.at(0, 1)
                : Measures.isExplicit(law)
                                && Measures.of(law).isDiscrete()
                                && Measures.of(law).atoms().count() <= MOST_ATOMS
                        ? Measures.of(law).atoms()
                        : null;
        if (fewReturns == null && losses.reader().at(losses.lowest()).atomsAbove() > MOST_IN_ATOMS) {
            throw Abandoned.unsupported("a fixed return, or a loss without heavy atoms");
        }
    }

    /** A party's, for each of so many periods or until no term changes. */
    static List<PeriodStep> of(SurplusProcess process, int party, int periods, Budget budget) {
        Account account = process.accounts().get(party);
        return IntStream.rangeClosed(1, Math.min(periods, process.periods().steadyFrom()))
                .mapToObj(period -> {
                    Loss loss = process.periods().loss(period);
                    PeriodLoss own = new PeriodLoss(loss.law(), loss.cession());
                    own.requireRising(1 << party, true);
                    return new PeriodStep(
                            account.terms(period),
                            account.income(period),
                            new TailTable(Parts.simplest(Shares.settled(own.law(), own.cession(), 1 << party)), budget),
                            budget);
                })
                .toList();
    }

    PeriodTerms terms() {
        return terms;
    }

    /** Of the size of the profit's standard deviation near the threshold. */
    double spread() {
        double spread = losses.spread() + returnSpread() * Math.abs(terms.threshold() + terms.advance());
        return spread > 0 ? spread : Math.max(Math.abs(income), 1e-9);
    }

    /** More than a surplus can become in the period. */
    double most(double surplus) {
        return Math.max(surplus, surplus + before(surplus, returns == null ? 0 : returns.at(1e-9)));
    }

    /** Less than it can become, but for a negligible chance. */
    double least(double surplus) {
        double worst = returns == null
                ? before(surplus, 0)
                : Math.min(before(surplus, returns.at(1e-9)), before(surplus, returns.at(1 - 1e-9)));
        return Math.min(Math.min(surplus, terms.barrier()), surplus + worst - losses.exceeded(1e-12));
    }

    /** By how much a surplus near the threshold falls in a typical period. */
    double fall() {
        return Math.max(0, losses.exceeded(0.5) - income);
    }

    /** The draws of the return, with their weights, for a grid at some level. The more they move the profit, the closer they stand. */
    Atoms returns(double surplus, int level) {
        if (fewReturns != null) {
            return fewReturns;
        }
        double narrowing =
                Math.max(0.25, Math.min(1, losses.spread() / (returnSpread() * Math.abs(surplus + terms.advance()))));
        double step = narrowing * Math.pow(2, -level / 2.0);
        int half = (int) (REACH / step);
        double[] scores =
                IntStream.rangeClosed(-half, half).mapToDouble(k -> k * step).toArray();
        double[] weights =
                Arrays.stream(scores).map(score -> Math.exp(-score * score / 2)).toArray();
        return Atoms.of(
                Arrays.stream(scores)
                        .map(score -> Objects.requireNonNull(returns).at(Normals.tail(score)))
                        .toArray(),
                Vectors.scaled(weights, 1 / Vectors.sum(weights)));
    }

    /** The chance of ruin or of ending below a floor. */
    double failure(double surplus, double floor, Atoms draws) {
        return below(surplus, Math.max(floor, terms.threshold()), draws);
    }

    /** The chance of ending below a level. */
    double below(double surplus, double level, Atoms draws) {
        if (level > terms.barrier()) {
            return 1;
        }
        TailTable.Reader reader = losses.reader();
        double needed = profitFor(level - surplus, terms.retained(level));
        double chance = 0;
        for (int i = 0; i < draws.count(); i++) {
            chance += draws.mass(i)
                    * reader.at(before(surplus, draws.value(i))
                                    - needed
                                    + Decimals.SLACK * (Math.abs(income) + Math.abs(surplus) + Math.abs(level)))
                            .tail();
        }
        return chance;
    }

    /** The mean amount by which it ends below a level: the integral of that chance, whose form changes at the surplus and the threshold. */
    double shortfall(double surplus, double level, Atoms draws) {
        double end = Math.min(level, terms.barrier());
        double first = Math.min(surplus, end);
        double[] knots = {first, Math.min(Math.max(terms.threshold(), first), end), end};
        TailTable.Reader reader = losses.reader();
        double mean = level - end;
        for (int i = 0; i < draws.count(); i++) {
            double before = before(surplus, draws.value(i));
            double sum = reader.at(before + surplus - first).wholeExcess();
            for (int k = 1; k < knots.length; k++) {
                double retained = terms.retained(knots[k]);
                sum += retained == 0 || knots[k] == knots[k - 1]
                        ? knots[k] - knots[k - 1]
                        : retained
                                * (reader.at(before - (knots[k] - surplus) / retained)
                                                .excess()
                                        - reader.at(before - (knots[k - 1] - surplus) / retained)
                                                .excess());
            }
            mean += draws.mass(i) * sum;
        }
        return mean;
    }

    /** @param grid rises, and has the threshold as a point if it starts below that */
    Row row(double surplus, double[] grid, Atoms draws) {
        double[] below = new double[grid.length];
        double[] atoms = new double[grid.length];
        TailTable.Reader reader = losses.reader();
        for (int i = 0; i < draws.count(); i++) {
            addCells(surplus, before(surplus, draws.value(i)), draws.mass(i), grid, reader, below, atoms);
        }
        double ruin = below(surplus, grid[0], draws);
        // So far each entry is a cell's mean chance that the surplus ends below its points. A point's weight is the
        // rise in that.
        double last = ruin;
        below[grid.length - 1] = 1;
        for (int k = 0; k < grid.length; k++) {
            double rise = below[k] - last;
            last = below[k];
            below[k] = rise;
        }
        return new Row(ruin, below, atoms);
    }

    private void addCells(
            double surplus,
            double before,
            double weight,
            double[] grid,
            TailTable.Reader reader,
            double[] below,
            double[] atoms) {
        double retained = Double.NaN;
        double from = 0;
        double excess = 0;
        double mass = 0;
        for (int k = 0; k + 1 < grid.length; k++) {
            if (terms.retained(grid[k + 1]) != retained) {
                retained = terms.retained(grid[k + 1]);
                from = before - profitFor(grid[k] - surplus, retained);
                excess = reader.at(from).excess();
                mass = reader.atomsAbove();
            }
            if (from < losses.lowest()) {
                below[k] += weight;
                continue;
            }
            // Tax and dividends bend the map where the profit is zero, so the cell of the starting surplus has two
            // pieces.
            double start = grid[k];
            double mean = 0;
            for (double end = surplus > start && surplus < grid[k + 1] ? surplus : grid[k + 1];
                    start < end;
                    start = end, end = grid[k + 1]) {
                double to = before - profitFor(end - surplus, retained);
                double next = reader.at(to).excess();
                mean += (end - start)
                        * (Double.isInfinite(to)
                                ? 1
                                : from - to > 1e-9 * Math.abs(from)
                                        ? Math.min(1, (next - excess) / (from - to))
                                        : reader.tail());
                from = to;
                excess = next;
            }
            below[k] += weight * mean / (grid[k + 1] - grid[k]);
            atoms[k] += weight * (reader.atomsAbove() - mass);
            mass = reader.atomsAbove();
        }
    }

    /** The profit before the loss. */
    private double before(double surplus, double draw) {
        return income + terms.earned(draw) * (surplus + terms.advance());
    }

    private static double profitFor(double rise, double retained) {
        return rise > 0 ? rise / retained : rise;
    }

    private double returnSpread() {
        return returns == null ? 0 : (returns.at(0.01) - returns.at(0.99)) / 4.6;
    }
}
