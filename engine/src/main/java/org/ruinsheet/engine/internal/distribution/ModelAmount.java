package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Abandoned;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.dispatch.Costs;
import org.ruinsheet.engine.internal.forms.CompanyLoss;
import org.ruinsheet.engine.internal.forms.Gains;
import org.ruinsheet.engine.internal.forms.Measures;
import org.ruinsheet.engine.internal.forms.Parts;
import org.ruinsheet.engine.internal.forms.Scalings;
import org.ruinsheet.engine.internal.forms.Share;
import org.ruinsheet.engine.internal.forms.Shares;
import org.ruinsheet.engine.internal.laws.Averages;
import org.ruinsheet.engine.internal.laws.Distribution;
import org.ruinsheet.engine.internal.laws.LawMoments;
import org.ruinsheet.engine.internal.laws.PeriodLoss;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Account;
import org.ruinsheet.engine.internal.process.ClaimSequence;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.process.Waits;
import org.ruinsheet.engine.internal.resolve.Resolver;
import org.ruinsheet.engine.internal.sampling.Inverse;
import org.ruinsheet.engine.internal.solve.Accuracy;
import org.ruinsheet.engine.internal.solvers.simulation.SimulatedSurplus;
import org.ruinsheet.engine.internal.solvers.simulation.Stopping;
import org.ruinsheet.engine.internal.solvers.surplus.SurplusLaw;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Independent;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Mixture;
import org.ruinsheet.engine.law.Moments;
import org.ruinsheet.engine.law.Poisson;
import org.ruinsheet.engine.law.Total;
import org.ruinsheet.engine.model.ModelLaw;
import org.ruinsheet.engine.model.Result;
import org.ruinsheet.engine.model.Surplus;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Grade;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** The law of a {@link Result} or a {@link Surplus}. Where it is a constant less a loss, the laws' lattices serve; otherwise paths do. */
public final class ModelAmount {
    /** Near zero an amount is the difference of two large ones, which are then sought at most so many times as tightly. */
    private static final double TIGHTEST = 100;

    /** After this work on lattices, paths are the better way. */
    private static final double WORTH = 5e9;

    /** Above this tail index, what lies beyond a grid adds nothing to the third moment. */
    private static final double LIGHT = 5;

    private final SurplusProcess process;
    private final int party;
    private final double reserve;
    private final int periods;
    private final Method method;
    private final Budget budget;

    /** The amount as a constant less a loss that has no gains. */
    private record Difference(double constant, Law loss) {}

    public ModelAmount(ModelLaw law, Method method, Budget budget) {
        party = law.party() - 1;
        periods = law instanceof Surplus surplus ? surplus.period() : 1;
        reserve = law instanceof Surplus surplus
                ? surplus.reserves().get(Math.min(party, surplus.reserves().size() - 1))
                : 0;
        SurplusProcess whole = Resolver.of(law.of().upTo(periods), method, budget);
        process = law instanceof Result ? whole.withAccounts(Account::underwriting) : whole;
        this.method = method;
        this.budget = budget;
    }

    /** The chance that it is at most each amount or, with {@code equal}, just that. */
    public List<Estimate> chances(double[] amounts, boolean equal) {
        return either(
                part -> {
                    if (isChain() && !equal) {
                        return chain(part).chances(amounts);
                    }
                    Difference own = difference(process);
                    List<double[]> losses = Arrays.stream(amounts)
                            .map(x -> Decimals.sum(own.constant, -x)
                                    - (equal ? 0 : 1e-11 * (Math.abs(own.constant) + Math.abs(x)) + Double.MIN_NORMAL))
                            .mapToObj(loss -> new double[] {loss})
                            .toList();
                    return equal
                            ? LawResults.mass(own.loss, losses, method, part)
                            : LawResults.probabilities(own.loss, losses, false, method, part).stream()
                                    .map(Estimate::complement)
                                    .toList();
                },
                paths -> paths.chances(amounts, equal));
    }

    public double[] density(double[] amounts) {
        Difference own = difference(process);
        return Distributions.density(
                own.loss, Arrays.stream(amounts).map(x -> own.constant - x).toArray(), budget);
    }

    /** For each level the quantile, or with {@code means} the mean of the quantiles above it. */
    public List<Estimate> quantiles(double[] levels, boolean means) {
        return either(
                part -> {
                    if (isChain()) {
                        return chain(part).quantiles(levels, means);
                    }
                    Difference own = difference(process);
                    double[] losses = lowerLosses(own.loss, levels, means, method, part);
                    if (!(method instanceof Method.Auto auto)) {
                        return LawResults.named(
                                Arrays.stream(losses)
                                        .map(loss -> Decimals.sum(own.constant, -loss))
                                        .toArray(),
                                method);
                    }
                    double tighter = Math.min(
                            TIGHTEST,
                            Arrays.stream(losses)
                                    .map(loss -> loss / Math.abs(own.constant - loss))
                                    .filter(ratio -> ratio > 1)
                                    .max()
                                    .orElse(1));
                    Accuracy accuracy = Accuracy.of(auto).tighter(tighter);
                    boolean closed = Measures.isExplicit(own.loss);
                    return Arrays.stream(
                                    tighter == 1 || closed
                                            ? losses
                                            : lowerLosses(
                                                    own.loss,
                                                    levels,
                                                    means,
                                                    new Method.Auto(accuracy.tolerance()),
                                                    part))
                            .mapToObj(loss -> Estimate.within(
                                    Decimals.sum(own.constant, -loss),
                                    closed ? 0 : accuracy.ofAmount(loss, 0),
                                    closed
                                            ? "Auto: closed form or quadrature; exact"
                                            : "Auto: lattices, extrapolated; within the tolerance"))
                            .toList();
                },
                paths -> paths.quantiles(levels, means));
    }

    /** Its mean, standard deviation and skewness. One that does not exist is infinite, and one whose error cannot be measured is NaN. */
    public List<Estimate> moments() {
        return either(
                part -> {
                    if (isChain() && tailIndex() > LIGHT) {
                        return chain(part).moments();
                    }
                    Difference own = difference(process);
                    if (own.loss instanceof Share share && share.streams() > 1) {
                        throw Abandoned.unsupported("a loss that hangs on one running total");
                    }
                    Moments found = LawMoments.of(own.loss, part).mapped(-1, own.constant);
                    return Stream.of(
                                    Decimals.tidy(found.mean(), own.constant),
                                    found.standardDeviation(),
                                    found.skewness())
                            .map(ModelAmount::computed)
                            .toList();
                },
                this::simulatedMoments);
    }

    public double[] sample() {
        return paths(Stopping.of(method)).sample();
    }

    /** Whether it is no constant less a loss, but one surplus that Auto can follow from period to period. */
    private boolean isChain() {
        return method instanceof Method.Auto
                && process.alternatives().isEmpty()
                && !process.accounts().get(party).isLinear();
    }

    private SurplusLaw chain(Budget part) {
        return new SurplusLaw(process, party, reserve, periods, Accuracy.of((Method.Auto) method), part.part());
    }

    private double tailIndex() {
        return Stream.concat(
                        Costs.uncappedClaims(process, party).stream(),
                        process.accounts().get(party).terms().stream()
                                .flatMap(terms -> Stream.ofNullable(terms.returns())))
                .mapToDouble(law -> Inverse.tailIndex(law, budget))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private List<Estimate> simulatedMoments(SimulatedSurplus paths) {
        double index = tailIndex();
        int orders = (int) Math.min(3, index / paths.leastTailIndex());
        Optional<Estimate> mean = budget.part()
                .attempt(part -> {
                    Difference own = difference(process);
                    return Optional.of(computed(own.constant - LawMoments.mean(own.loss, part)));
                })
                .orElse(failure -> Optional.empty());
        IntFunction<Estimate> unknown =
                order -> computed(index <= order + 1e-6 ? Double.POSITIVE_INFINITY : Double.NaN);
        if (orders == 0) {
            return List.of(mean.orElse(unknown.apply(1)), unknown.apply(2), unknown.apply(3));
        }
        List<Estimate> found = paths.moments(orders, mean);
        Estimate skewness =
                found.get(2).mapped(third -> third / Math.pow(found.get(1).value(), 3));
        // The skewness does not hold the simulation up, and is given only where it has come out to within a hundredth
        // or two.
        boolean known = orders > 2 && skewness.error() <= 0.02 * Math.max(1, Math.abs(skewness.value()));
        return List.of(
                mean.orElse(found.get(0)),
                orders > 1 ? found.get(1) : unknown.apply(2),
                known
                        ? skewness.graded(method instanceof Method.Auto ? Grade.SIMULATED : Grade.NAMED)
                        : unknown.apply(3));
    }

    private static Estimate computed(double value) {
        return new Estimate(value, value, value, "Closed form, quadrature or lattices");
    }

    /** The greatest loss that is reached with each chance, or the mean of the quantiles below it. */
    private static double[] lowerLosses(Law loss, double[] levels, boolean means, Method method, Budget budget) {
        Distribution law = Distributions.of(loss, method, budget);
        return Arrays.stream(levels)
                .map(level -> {
                    double quantile = law.quantile(1 - level + Math.min(level / 2, Math.max(1e-11, 1e-9 * level)));
                    if (!means) {
                        return quantile;
                    }
                    if (!(method instanceof Method.Auto)) {
                        throw Abandoned.unsupported("the law of a loss, not of a profit, for a tail mean");
                    }
                    return quantile - Averages.ofShortfall(loss, quantile, budget) / (1 - level);
                })
                .toArray();
    }

    private List<Estimate> either(
            Function<Budget, List<Estimate>> lattice, Function<SimulatedSurplus, List<Estimate>> simulation) {
        Function<Stopping, List<Estimate>> byPaths = stopping -> simulation.apply(paths(stopping));
        return method instanceof Method.Simulation
                ? byPaths.apply(Stopping.of(method))
                : LawResults.either(
                        method,
                        budget,
                        part -> method instanceof Method.Auto auto && auto.eitherGrade()
                                ? part.part(WORTH).attempt(lattice).orAbandon()
                                : lattice.apply(part),
                        byPaths);
    }

    private SimulatedSurplus paths(Stopping stopping) {
        return new SimulatedSurplus(process, party, reserve, new Horizon.Time(periods), stopping, budget);
    }

    private Difference difference(SurplusProcess of) {
        if (!of.alternatives().isEmpty()) {
            List<Difference> each = of.alternatives().stream()
                    .map(one -> difference(one.process()))
                    .toList();
            double most = each.stream().mapToDouble(Difference::constant).max().orElseThrow();
            return new Difference(
                    most,
                    Gains.of(
                                    new Mixture(
                                            of.alternatives().stream()
                                                    .map(SurplusProcess.Possible::chance)
                                                    .toList(),
                                            each.stream()
                                                    .map(one -> Scalings.shifted(one.loss, most - one.constant))
                                                    .toList()),
                                    0)
                            .losses());
        }
        Account account = of.accounts().get(party);
        if (!account.isLinear() || account.force() != 0) {
            throw Abandoned.unsupported("a surplus without tax, dividends, random returns or a force of interest");
        }
        if (of.claims() instanceof ClaimSequence claims) {
            if (claims.laws().size() > 1
                    || claims.areDependent()
                    || claims.mayBeNegative()
                    || !Waits.isPoisson(claims.arrivals())) {
                throw Abandoned.unsupported("independent claims of one law, with Poisson arrivals");
            }
            Law claim = claims.laws().get(0);
            return new Difference(
                    reserve + account.income().at(periods),
                    new Compound(
                            new Poisson(Waits.longRunRate(claims.arrivals()) * periods),
                            claim.parts() > 1
                                    ? Parts.marginal(claim, party)
                                    : Shares.mapped(
                                            claim, claims.cession().shares().get(party))));
        }
        double[] growths = account.growths(periods);
        List<Law> losses = IntStream.rangeClosed(1, periods)
                .mapToObj(period -> {
                    PeriodLoss loss = new PeriodLoss(
                            of.periods().loss(period).law(),
                            of.periods().loss(period).cession());
                    loss.requireRising(1 << party, true);
                    Law own = Shares.settled(loss.law(), loss.cession(), 1 << party);
                    if (periods > 1 && (own instanceof CompanyLoss || own instanceof Share)) {
                        throw Abandoned.unsupported("losses that each hang on one running total");
                    }
                    return Scalings.scaled(own, growths[periods] / growths[period]);
                })
                .toList();
        return new Difference(
                growths[periods]
                        * (reserve + account.discounted(periods).income().at(periods)),
                Parts.simplest(periods == 1 ? losses.get(0) : new Total(new Independent(losses))));
    }
}
