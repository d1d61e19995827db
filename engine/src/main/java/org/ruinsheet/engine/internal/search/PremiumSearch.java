package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.process.Funding;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Focus;
import org.ruinsheet.engine.internal.solve.Guards;
import org.ruinsheet.engine.internal.solvers.simulation.PremiumRanges;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Objective;

/**
 * Finds the least reinsurer's premium that is best by an objective. No premium in a range has less ruin than charging the cedent the
 * range's lowest while the reinsurer receives its highest.
 */
public final class PremiumSearch {
    private final Programme programme;
    private final Funding funding;
    private final Method method;
    private final Budget budget;
    private final double most;
    private final SearchProblem unpaid;
    private final PremiumJumps premiumJumps;

    public PremiumSearch(Programme programme, Funding funding, Method method, Budget budget) {
        this.programme = programme;
        this.funding = funding;
        this.method = method;
        this.budget = budget;
        most = programme.mostPremium(budget);
        unpaid = new SearchProblem(paying(0, budget), programme.horizon(), Event.ANY, method);
        premiumJumps = new PremiumJumps(programme, funding, most, method, budget);
    }

    public Decision best(Objective objective) {
        Optional<PremiumRanges> ranges = method instanceof Method.Auto && programme.isLinear()
                ? SearchProblem.tried(
                        budget.part(),
                        part -> new PremiumRanges(
                                unpaid.process(), paying(most, part), most, funding, unpaid.horizon(), part))
                : Optional.empty();
        if (ranges.isPresent()) {
            return counted(ranges.get(), objective);
        }
        return objective instanceof Objective.Survival
                ? safest()
                : new ProfitSearch(programme, funding, objective, unpaid, budget)
                        .best(most, premiumJumps.all(unpaid.surface(budget)));
    }

    /** Between two ends of the paths' ranges, ruin is level and the profits are linear. So the best is at an end, or just beside one. */
    private Decision counted(PremiumRanges ranges, Objective objective) {
        boolean survival = objective instanceof Objective.Survival;
        double[] amounts = Arrays.stream(ranges.ends())
                .flatMap(end -> survival ? DoubleStream.of(end) : beside(end))
                .filter(amount -> amount >= 0 && amount <= most)
                .sorted()
                .distinct()
                .toArray();
        double share = programme.reinsurerShare(paying(most, budget)) / (most > 0 ? most : 1);
        BiFunction<Double, double[], Appraisal> appraise = (amount, sums) -> new Appraisal(
                List.of(
                        Decision.counted(Guards.probability(1 - sums[2], 0)),
                        Decision.counted(sums[0] / sums[2]),
                        Decision.counted(sums[1] / sums[2])),
                share * amount);
        double[][] sums = ranges.at(amounts);
        List<FairPoints.Point> points = IntStream.range(0, amounts.length)
                .filter(i -> survival || sums[i][2] > 1e-9)
                .mapToObj(i -> new FairPoints.Point(amounts[i], appraise.apply(amounts[i], sums[i])))
                .toList();
        return FairPoints.chosen(
                objective instanceof Objective.Fair
                        ? FairPoints.required(FairPoints.among(
                                points, amount -> appraise.apply(amount, ranges.at(new double[] {amount})[0])))
                        : points,
                objective,
                "; the best of all steps");
    }

    private Decision safest() {
        boolean bounded = programme.isLinear() && (programme.isDiscounted() || programme.mostReinstatementRate() == 0);
        RuinSurface surface = unpaid.surface(budget);
        LineSearch.Line line = new RuinLine(
                (ranges, focus) -> programme.onlyMovesIncome()
                        ? surface.ruin(
                                ranges.stream()
                                        .map(range -> moved(range.low()[0], range.high()[0]))
                                        .toList(),
                                focus)
                        : Parallel.calculations(ranges.size(), budget, (i, own) -> ruin(ranges.get(i), focus, own)),
                unpaid.accuracy(),
                bounded,
                () -> true);
        Optimum best;
        if (unpaid.span() > 0 && unpaid.process().claims() instanceof Periods && programme.onlyMovesIncome()) {
            // On a lattice, ruin falls only where the reinsurer's funds pass a cell.
            double[] steps = DoubleStream.concat(
                            DoubleStream.of(0),
                            premiumJumps.all(surface).stream()
                                    .filter(KnownJumps.Jump::falls)
                                    .mapToDouble(KnownJumps.Jump::amount))
                    .filter(amount -> amount >= 0 && Decimals.atMost(amount, most))
                    .sorted()
                    .distinct()
                    .toArray();
            best = new BranchAndBound(List.of(new Choices.Steps(steps)), line::bounds, ruin -> 0, 8, budget)
                    .minimum(
                            new Box(new double[1], new double[] {steps[steps.length - 1]}),
                            List.of(),
                            Double.POSITIVE_INFINITY);
        } else {
            best = new LineSearch(line, 0, most, new KnownJumps(premiumJumps.all(surface), most), bounded ? 8 : 16)
                    .minimum(budget);
        }
        double premium = best.point()[0];
        return Decision.of(
                best.point(),
                programme.onlyMovesIncome()
                        ? surface.ruin(moved(premium, premium))
                        : programme.paying(premium, budget).ruin(funding, method, budget),
                best.proof(line.allowed(best.value())));
    }

    /** The bound on a range, where the premium also sets the reinstatement premiums or is a share of a schedule. */
    private Reading ruin(Box range, Focus focus, Budget own) {
        SurplusProcess low = paying(range.low()[0], own);
        SurplusProcess both = range.isPoint() ? low : withReinsurerOf(low, paying(range.high()[0], own));
        double reinstating = programme.mostReinstatementRate() * (range.high()[0] - range.low()[0]);
        return new SearchProblem(both, unpaid.horizon(), Event.ANY, method)
                .surface(own)
                .ruin(List.of(new Funding(funding.reserves(), List.of(0.0, reinstating))), focus)
                .get(0);
    }

    private static SurplusProcess withReinsurerOf(SurplusProcess low, SurplusProcess high) {
        return new SurplusProcess(
                low.claims(),
                List.of(low.accounts().get(0), high.accounts().get(1)),
                IntStream.range(0, low.alternatives().size())
                        .mapToObj(k -> new SurplusProcess.Possible(
                                low.alternatives().get(k).chance(),
                                withReinsurerOf(
                                        low.alternatives().get(k).process(),
                                        high.alternatives().get(k).process())))
                        .toList());
    }

    private DoubleStream beside(double amount) {
        return DoubleStream.of(amount - 1e-7 * most, amount, amount + 1e-7 * most);
    }

    private Funding moved(double paid, double received) {
        return new Funding(funding.reserves(), List.of(-paid, received));
    }

    private SurplusProcess paying(double amount, Budget own) {
        return programme.processPaying(amount, method, own);
    }
}
