package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Budgets;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.dispatch.Dispatcher;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solve.Solver;
import org.ruinsheet.engine.question.Estimate;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.text.ModelText;

/**
 * Holds ruin just beside a jump, where searches end, most of all under aggregate terms that move an atom. Its fall from a little further off is
 * simulated, with little noise since both reserves share their paths. {@code -Dsweep=1-1000} runs those seeds in place of the sample.
 */
class JumpsSweepTest {
    private static final int PATHS = 1_000_000;

    /** @param atom of the party's loss in a period */
    private record Terms(String loss, String treaty, int party, double atom) {}

    static IntStream seeds() {
        return Kind.seeds("1-6", "1-1000");
    }

    static IntStream continuousSeeds() {
        return Kind.seeds("1-3,12,18,181", "1-1000");
    }

    static IntStream firstClaimSeeds() {
        return Kind.seeds("1-6,129,165,235", "1-1000");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void ruinBesideAJumpAgreesWithSimulation(int seed) {
        Dice dice = new Dice(seed);
        double premium = Math.rint(dice.between(200, 900)) / 1000;
        Terms terms = terms(dice, seed % 6, premium);
        double[] incomes = {terms.party == 0 ? 0.5 : 8, premium};
        double[] reserves = {AtomModel.tenths(dice, 3, 10), AtomModel.tenths(dice, 3, 10)};
        int side = dice.pick(-1, 1);
        reserves[terms.party] = terms.atom - incomes[terms.party] + side * dice.pick(0.001, 0.004, 0.012);
        check(
                "Periodic(loss=" + terms.loss + ", treaty=" + terms.treaty + ", premium=" + (incomes[0] + premium)
                        + ", reinsurerPremium=" + premium + ")",
                reserves,
                terms.party,
                side,
                dice.pick("1", "1", "2"));
    }

    /** In continuous time ruin only bends there, but sharply where the premium is small. */
    @ParameterizedTest
    @MethodSource("continuousSeeds")
    void soDoesThatAtATotalLossInContinuousTime(int seed) {
        Dice dice = new Dice(seed);
        double retention = dice.pick(1.0, 1.5, 2.3);
        double limit = dice.pick(3.1, 4.0, 7.5);
        int party = dice.pick(0, 1, 1);
        double small = dice.pick(0.001, 0.02, 0.2, 0.8);
        double[] incomes = party == 0 ? Texts.of(small, 1) : Texts.of(2.5, small);
        double[] reserves = {AtomModel.tenths(dice, 3, 10), AtomModel.tenths(dice, 3, 10)};
        double offset = dice.pick(0.0, 0.0, 0.001, 0.004, 0.012, -0.001, -0.012);
        reserves[party] = dice.pick(1, 1, 2) * (party == 0 ? retention : limit) + offset;
        String severity = dice.pick(
                "Pareto(shape=2.1, scale=2.5)",
                "Lognormal(mean=2.5, cv=1.5)",
                "Discrete(values=[0.37, 1.91, 4.63, 12], probs=[0.4, 0.3, 0.2, 0.1])");
        check(
                "Continuous(rate=1, severity=" + severity + ", treaty=ExcessOfLoss(retention=" + retention + ", limit="
                        + limit + "), premium=" + Vectors.sum(incomes) + ", reinsurerPremium=" + incomes[1] + ")",
                reserves,
                party,
                offset < 0 ? -1 : 1,
                dice.pick("1 claims", "2 claims", "5 claims", "12 claims", "1", "4"));
    }

    /** The same against a closed form, up to the first claim. */
    @ParameterizedTest
    @MethodSource("firstClaimSeeds")
    void theFirstClaimAgreesWithItsClosedForm(int seed) {
        Dice dice = new Dice(seed);
        CededHistogram drawn = CededHistogram.draw(dice).toFirstClaim();
        double retention = drawn.loss().least() + AtomModel.tenths(dice, 1, 4);
        double limit = AtomModel.tenths(dice, 1, 6);
        double premium = dice.pick(0.01, 0.1, 0.5);
        Supplier<Double> offset =
                () -> dice.oneIn(3) ? dice.between(-1, 5) : dice.pick(0.0, 0.003, 0.02, -0.003, -0.02);
        CededHistogram model = drawn.withLayer(retention, limit).from(retention + offset.get(), limit + offset.get());
        double ruin = model.paying(premium, CededHistogram.FINE).ruin();
        assertThat(Ruin.probability(
                        Texts.model(model.text(premium)), model.reserves(), model.horizon(), Event.ANY, Method.AUTO))
                .as(model.text(premium) + " from " + Arrays.toString(model.reserves()))
                .isCloseTo(ruin, within(CrossChecks.promise(ruin)));
    }

    /** The first of some hard questions that has a large jump within a few periods, and a quick answer beside it. */
    @ParameterizedTest
    @MethodSource("seeds")
    void soDoesThatOfAnyPeriodicModel(int seed) {
        for (long draw = 1000L * seed; ; draw++) {
            RandomCase drawn = RandomCase.of(draw);
            Dice dice = new Dice(draw + 1);
            String horizon = dice.pick("1", "2", "3");
            int party = dice.below(drawn.reserves().size());
            List<Solver.Jump> jumps = largeJumps(drawn, party, horizon);
            if (jumps.isEmpty()) {
                continue;
            }
            double need = jumps.get(dice.below(jumps.size())).need();
            double step = dice.pick(-0.05, 0.05) * drawn.unit();
            List<RandomCase> pair = DoubleStream.of(dice.pick(0.01, 0.03, 0.1), 1)
                    .mapToObj(share -> {
                        List<Double> reserves = new ArrayList<>(drawn.reserves());
                        reserves.set(party, need + share * step);
                        return new RandomCase(drawn.model(), reserves, horizon, drawn.event(), drawn.unit());
                    })
                    .toList();
            OptionalDouble found = fall(pair, "Auto(tolerance=1e-4)");
            OptionalDouble simulated = found.isEmpty() ? found : fall(pair, "Simulation(paths=" + PATHS + ")");
            if (simulated.isPresent()) {
                checkFall(
                        found.getAsDouble(),
                        simulated.getAsDouble(),
                        pair.get(0).toString());
                return;
            }
        }
    }

    private static List<Solver.Jump> largeJumps(RandomCase drawn, int party, String horizon) {
        try {
            return Budgets.run(budget -> Dispatcher.of(Texts.model(drawn.model()), List.of(), Method.AUTO, budget)
                            .jumps(party, ModelText.horizon(horizon), time -> Double.MAX_VALUE))
                    .stream()
                    .filter(jump -> jump.need() > 0.05 * drawn.unit() && jump.size() > 3e-3)
                    .toList();
        } catch (RuinException refusal) {
            return List.of();
        }
    }

    /** From the first question's ruin to the second's, unless either is refused or slow. */
    private static OptionalDouble fall(List<RandomCase> pair, String method) {
        List<Estimate> ruins =
                pair.stream().flatMap(each -> each.ruin(method, 3e9).stream()).toList();
        return ruins.size() < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(ruins.get(0).value() - ruins.get(1).value());
    }

    /** A span that suited 7.5 less a reinstatement premium, but not 7.5, once put this out by 0.0024. */
    @Test
    void aTotalLossNetOfItsReinstatementIsNotTakenAsExact() {
        check(
                "Periodic(loss=Compound(count=Poisson(mean=4), severity=Lognormal(mean=2.5, cv=1.5)), premium=9.13, reinsurerPremium=0.334, "
                        + "treaty=ExcessOfLoss(retention=2.3, limit=7.5, reinstatements=2, reinstatementRate=100%))",
                Texts.of(9.52, 6.836), 1, 1, "2");
    }

    private static Terms terms(Dice dice, int kind, double premium) {
        double retention = dice.pick(1.0, 1.5, 2.3);
        double limit = dice.pick(3.1, 4.0, 7.5);
        double deductible = Math.rint(dice.between(200, 1500)) / 1000;
        int losses = dice.pick(1, 1, 2);
        String severity = dice.pick("Pareto(shape=2.1, scale=2.5)", "Lognormal(mean=2.5, cv=1.5)");
        String count = "Compound(count=Poisson(mean=" + dice.pick(2, 4, 6) + "), severity=";
        String claims = count + severity + ")";
        String capped = count + "Layer(of=" + severity + ", retention=0, limit=" + limit + "))";
        String layer = "ExcessOfLoss(retention=" + retention + ", limit=" + limit;
        String reinstated = layer + ", reinstatements=2, reinstatementRate=100%)";
        return switch (kind) {
            case 0 -> new Terms(claims, reinstated, 1, losses * (limit - premium));
            case 1 ->
                new Terms(
                        "Total(of=Independent(of=[Attritional(of=Gamma(mean=3, cv=0.2)), " + claims + "]))",
                        reinstated,
                        1,
                        losses * (limit - premium));
            case 2 -> new Terms(claims, reinstated, 0, losses * (retention + premium));
            case 3 ->
                new Terms(claims, layer + ", aggregateDeductible=" + deductible + ")", 1, losses * limit - deductible);
            case 4 ->
                new Terms(capped, "StopLoss(retention=" + deductible + ", limit=17)", 1, losses * limit - deductible);
            default ->
                new Terms(
                        "Layer(of=" + capped + ", retention=" + deductible + ")",
                        "StopLoss(retention=9, limit=5)",
                        0,
                        limit - deductible);
        };
    }

    private static void check(String text, double[] near, int party, int side, String horizon) {
        double[] far = near.clone();
        far[party] += side * 0.11;
        double[][] simulated = Ruin.probabilities(
                Texts.model(text),
                List.of(near, far),
                List.of(ModelText.horizon(horizon)),
                Event.ANY,
                new Method.Simulation(PATHS, 1));
        checkFall(
                ruin(text, near, horizon) - ruin(text, far, horizon),
                simulated[0][0] - simulated[1][0],
                text + " over " + horizon + " from " + Arrays.toString(near));
    }

    private static double ruin(String text, double[] reserves, String horizon) {
        return Ruin.probability(Texts.model(text), reserves, ModelText.horizon(horizon), Event.ANY, Method.AUTO);
    }

    /** Each of two ruins may be out by the fine grade, and the simulated fall by four standard errors. */
    private static void checkFall(double found, double simulated, String what) {
        assertThat(found).as(what).isCloseTo(simulated, within(2e-4 + 4 * Math.sqrt(Math.abs(simulated) / PATHS)));
    }
}
