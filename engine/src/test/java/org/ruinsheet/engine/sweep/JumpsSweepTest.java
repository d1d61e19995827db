package org.ruinsheet.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Method;

/**
 * Holds ruin just beside a jump, where searches end, under aggregate terms that move an atom. Its fall from a little further off is
 * simulated, with little noise since both reserves share their paths. {@code -Dsweep=1-1000} runs those seeds in place of the sample.
 */
class JumpsSweepTest {
    private static final int PATHS = 1_000_000;

    /** @param atom of the party's loss in a period */
    private record Terms(String loss, String treaty, int party, double atom) {}

    static IntStream seeds() {
        return Kind.seeds("1-6", "1-1000");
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
                dice.pick(1, 1, 2));
    }

    /** A span that suited 7.5 less a reinstatement premium, but not 7.5, once put this out by 0.0024. */
    @Test
    void aTotalLossNetOfItsReinstatementIsNotTakenAsExact() {
        check(
                "Periodic(loss=Compound(count=Poisson(mean=4), severity=Lognormal(mean=2.5, cv=1.5)), premium=9.13, reinsurerPremium=0.334, "
                        + "treaty=ExcessOfLoss(retention=2.3, limit=7.5, reinstatements=2, reinstatementRate=100%))",
                Texts.of(9.52, 6.836), 1, 1, 2);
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

    private static void check(String text, double[] near, int party, int side, int periods) {
        double[] far = near.clone();
        far[party] += side * 0.11;
        double[][] simulated = Ruin.probabilities(
                Texts.model(text),
                List.of(near, far),
                List.of(Texts.time(periods)),
                Event.ANY,
                new Method.Simulation(PATHS, 1));
        double fall = simulated[0][0] - simulated[1][0];
        assertThat(Texts.ruin(text, near, periods, "any", "Auto") - Texts.ruin(text, far, periods, "any", "Auto"))
                .as("%s over %d from %s", text, periods, Arrays.toString(near))
                .isCloseTo(fall, within(2 * CrossChecks.promise(0.5) + 4 * Math.sqrt(Math.abs(fall) / PATHS)));
    }
}
