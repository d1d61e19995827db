package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.lundberg.LateRuin;
import org.ruinsheet.engine.internal.numerics.Normals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.Feature;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solve.NoSurvivors;
import org.ruinsheet.engine.internal.solve.Payoff;
import org.ruinsheet.engine.internal.solve.Query;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/** Answers every query by following paths: random ones, or all that there are. */
public final class SimulationSolver implements Solver {
    public static final Set<Feature> SUPPORTS = Set.of(
            Feature.PERIODS,
            Feature.CONTINUOUS_TIME,
            Feature.TREATY,
            Feature.VARYING_INCOME,
            Feature.FALLING_INCOME,
            Feature.INTEREST,
            Feature.RANDOM_RETURNS,
            Feature.TAX,
            Feature.DIVIDENDS,
            Feature.THRESHOLD,
            Feature.VARYING_CLAIMS,
            Feature.DEPENDENT_CLAIMS,
            Feature.NEGATIVE_CLAIMS,
            Feature.IRREGULAR_ARRIVALS,
            Feature.UNCERTAIN,
            Feature.TIME_HORIZON,
            Feature.CLAIM_HORIZON,
            Feature.ULTIMATE_HORIZON,
            Feature.FLOORS,
            Feature.EXTRA_INCOME,
            Feature.PROFITS,
            Feature.PENALTIES,
            Feature.RUIN_TIMES);

    public static final Set<Feature> BY_ENUMERATION = SUPPORTS.stream()
            .filter(feature -> feature != Feature.CONTINUOUS_TIME
                    && feature != Feature.ULTIMATE_HORIZON
                    && feature != Feature.RANDOM_RETURNS
                    && feature != Feature.UNCERTAIN)
            .collect(Collectors.toUnmodifiableSet());

    private final SurplusProcess process;
    private final Stopping stopping;

    public SimulationSolver(SurplusProcess process, Stopping stopping) {
        this.process = process;
        this.stopping = stopping;
    }

    @Override
    public List<Estimate> survival(Question question, Budget budget) {
        if (question.event() instanceof Event.Together) {
            requireRuinAtClaims("the event together");
        }
        Survivals survivals = new Survivals(question, process);
        List<Horizon> ends = question.horizons().stream()
                .map(horizon -> ending(horizon, budget))
                .toList();
        Run run = new Run(process, ends, stopping, survivals::work, budget);
        return run.ofSums(
                question.size(),
                survivals::tally,
                sums -> IntStream.range(0, question.size())
                        .mapToObj(k -> {
                            Estimate ruin = probability(run, replicate -> sums[replicate][k]);
                            double rare = question.ruin() ? ruin.value() : Math.min(ruin.value(), 1 - ruin.value());
                            return run.ofProbability(
                                    ruin.complement(), rare, question.focus().harmless(ruin.value()));
                        })
                        .toList());
    }

    @Override
    public List<Jump> jumps(int party, Horizon horizon, DoubleUnaryOperator most, Budget budget) {
        if (stopping instanceof Stopping.Exhaustive) {
            throw Abandoned.unsupported("a lattice");
        }
        return List.of();
    }

    @Override
    public List<Estimate> profits(Query.Profits query, Budget budget) {
        int parties = process.parties();
        double[] reserves = Vectors.array(query.funding().reserves());
        double[] extra = Vectors.array(query.funding().extra());
        BiConsumer<Trajectory, double[]> tally = (path, sums) -> {
            for (int party = 0; party < parties; party++) {
                if (path.firstRuin(party, reserves[party], extra[party]) <= path.end(0)) {
                    return;
                }
            }
            sums[0] += path.weight();
            for (int party = 0; party < parties; party++) {
                double gain = path.profit(path.end(0), party, reserves[party], extra[party]);
                sums[1 + party] += path.weight() * gain;
                sums[1 + parties + party] += path.weight() * gain * gain;
            }
        };
        Run run = new Run(process, query.horizons(), stopping, checks -> 2 * parties * checks, budget);
        return run.ofSums(1 + 2 * parties, () -> tally, sums -> {
            Estimate survival = probability(run, replicate -> sums[replicate][0]);
            if (survival.value() == 0 && (stopping instanceof Stopping.Named || survival.upper() < 1e-5)) {
                throw new NoSurvivors();
            }
            IntFunction<Estimate> given =
                    k -> run.replicates().ratio(replicate -> sums[replicate][k], replicate -> sums[replicate][0]);
            List<Run.Reading> readings = new ArrayList<>();
            for (int party = 0; party < parties; party++) {
                Estimate profit = given.apply(1 + party);
                double variance = given.apply(1 + parties + party).value() - profit.value() * profit.value();
                readings.add(run.ofAmount(profit, Math.sqrt(Math.max(0, variance))));
            }
            // However little ruin matters itself, enough paths must survive to show the profits' errors.
            readings.add(
                    run.ofProbability(survival, 1 - survival.value(), query.withRuin() ? 0 : survival.value() / 4));
            return readings;
        });
    }

    @Override
    public List<Estimate> penalties(Query.Penalties query, Budget budget) {
        requireRuinAtClaims("a penalty");
        Payoff.Cost cost = query.cost();
        int fundings = query.fundings().size();
        Penalties penalties = new Penalties(query.fundings(), cost);
        Run run = new Run(
                process,
                List.of(cost.ending(ending(query.horizon(), budget))),
                stopping,
                checks -> 2.0 * process.parties() * fundings * checks,
                budget);
        cost.unbounded().forEach(run::requireVariance);
        return run.ofSums(
                2 * fundings,
                () -> penalties::add,
                sums -> IntStream.range(0, fundings)
                        .mapToObj(f -> {
                            if (!cost.isAmount()) {
                                Estimate chance = run.replicates().probability(replicate -> sums[replicate][2 * f]);
                                return run.ofProbability(chance, chance.value(), 0);
                            }
                            Estimate mean = run.replicates().mean(replicate -> sums[replicate][2 * f]);
                            double size = run.replicates()
                                    .mean(replicate -> sums[replicate][2 * f + 1])
                                    .value();
                            return run.ofAmount(
                                    size > 0 || !(stopping instanceof Stopping.Measured) ? mean : unpaid(run), size);
                        })
                        .toList());
    }

    /** Until some path has paid, nothing is known of an amount. It is given up once the chance of that is below the smallest. */
    private static Estimate unpaid(Run run) {
        Estimate chance = run.replicates().probability(replicate -> 0);
        if (chance.upper() < Accuracy.SMALLEST) {
            throw Abandoned.unsupported("a path that pays this penalty, whose chance is below one in a million");
        }
        return Estimate.within(0, Double.POSITIVE_INFINITY, chance.basis());
    }

    @Override
    public List<Estimate> times(Query.Times query, Budget budget) {
        int rows = query.periods() + 1;
        int columns = process.parties() == 1 ? 1 : rows;
        double[] reserves = Vectors.array(query.funding().reserves());
        BiConsumer<Trajectory, double[]> tally = (path, sums) -> sums[
                        path.firstRuin(0, reserves[0], 0) * columns
                                + (columns == 1 ? 0 : path.firstRuin(1, reserves[1], 0))] +=
                path.weight();
        Run run = new Run(process, query.horizons(), stopping, checks -> 4 * checks, budget);
        return run.ofSums(
                rows * columns,
                () -> tally,
                sums -> IntStream.range(0, rows * columns)
                        .mapToObj(k -> probability(run, replicate -> sums[replicate][k]))
                        .map(chance -> run.ofProbability(chance, chance.value(), 0))
                        .toList());
    }

    /** Paths that are neither weighted nor stratified have Wilson's score interval. */
    private Estimate probability(Run run, IntToDoubleFunction sum) {
        Estimate measured = run.replicates().probability(sum);
        if (!(stopping instanceof Stopping.Named)) {
            return measured;
        }
        double[] ends =
                Normals.wilson(measured.value(), (double) run.replicates().paths());
        return run.replicates().areIndependent()
                ? new Estimate(ends[0], measured.value(), ends[1], measured.basis())
                : new Estimate(
                        Math.min(ends[0], measured.lower()),
                        measured.value(),
                        Math.max(ends[1], measured.upper()),
                        measured.basis());
    }

    /** A path is checked at its claims, and so does not show just when a falling surplus passes zero. */
    private void requireRuinAtClaims(String asked) {
        if (process.features().containsAll(Set.of(Feature.CONTINUOUS_TIME, Feature.FALLING_INCOME))) {
            throw Abandoned.unsupported("expenses within the net premium, for " + asked + " in continuous time");
        }
    }

    /** For ever is until no simulation could notice the ruin that is still to come. */
    private Horizon ending(Horizon horizon, Budget budget) {
        return LateRuin.ending(process, horizon, Accuracy.SMALLEST, budget);
    }
}
