package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What must hold for any model. */
class PropertiesTest {
    private record Case(String template, double first, double second, int periods) {
        static Case from(long seed) {
            Random random = new Random(seed);
            DoubleSupplier amount = () -> (5 + random.nextInt(200)) / 100.0;
            String claim = List.of(
                            "Exponential(mean=#%s)",
                            "Pareto(shape=2.2, scale=#%s)",
                            "Lognormal(mean=#%s, cv=1.5)",
                            "Discrete(values=[#0.3, #%s], probs=[0.6, 0.4])")
                    .get(random.nextInt(4))
                    .formatted(amount.getAsDouble());
            String loss = List.of(
                            "%s",
                            "Compound(count=Poisson(mean=1.3), severity=%s)",
                            "Compound(count=Geometric(mean=0.8), severity=%s)")
                    .get(random.nextInt(3))
                    .formatted(claim);
            String treaty = List.of(
                            "StopLoss(retention=#%s, limit=#%s)",
                            "ExcessOfLoss(retention=#%s, limit=#%s)",
                            "ExcessOfLoss(retention=#%s)",
                            "QuotaShare(ceded=0.4)")
                    .get(random.nextInt(4))
                    .formatted(amount.getAsDouble(), amount.getAsDouble());
            return new Case(
                    "Periodic(loss=" + loss + ", treaty=" + treaty + ", loading=0.2, reinsurerLoading=0.1)",
                    amount.getAsDouble(),
                    amount.getAsDouble(),
                    1 + random.nextInt(5));
        }

        /** With every amount marked # in a unit of ten to a power. */
        double in(int power, String event, String method) {
            UnaryOperator<String> scaled = text -> text.replaceAll("#([0-9.]+)", "$1e" + power);
            return ruin(
                    scaled.apply(template),
                    of(Double.parseDouble(first + "e" + power), Double.parseDouble(second + "e" + power)),
                    periods,
                    event,
                    scaled.apply(method));
        }

        double of(String event, String rounding) {
            return in(0, event, "Lattice(span=0.05, rounding=" + rounding + ")");
        }

        private static double[] of(double first, double second) {
            return new double[] {first, second};
        }
    }

    @Property(seed = "1", tries = 40)
    void ruinFallsWithReservesAndRisesWithTime(@ForAll long seed) {
        Case c = Case.from(seed);
        String event = List.of("any", "all", "together", "sum").get((int) (seed & 3));
        double ruin = c.of(event, "mean");
        assertThat(new Case(c.template, c.first + 0.25, c.second, c.periods).of(event, "mean"))
                .isLessThanOrEqualTo(ruin + 1e-9);
        assertThat(new Case(c.template, c.first, c.second + 0.25, c.periods).of(event, "mean"))
                .isLessThanOrEqualTo(ruin + 1e-9);
        assertThat(new Case(c.template, c.first, c.second, c.periods + 1).of(event, "mean"))
                .isGreaterThanOrEqualTo(ruin - 1e-9);
    }

    @Property(seed = "2", tries = 25)
    void roundingDownAndUpBracketsTheOthers(@ForAll long seed) {
        Case c = Case.from(seed);
        double down = c.of("any", "down");
        double up = c.of("any", "up");
        assertThat(of(c.of("any", "nearest"), c.of("any", "mean")))
                .satisfies(each ->
                        Arrays.stream(each).forEach(p -> assertThat(p).isBetween(down - 1e-9, up + 1e-9)));
        assertThat(c.in(0, "any", "Auto")).isBetween(down - 1e-4, up + 1e-4);
    }

    @Property(seed = "3", tries = 40)
    void theEventsAddUpAndAreInOrder(@ForAll long seed) {
        Case c = Case.from(seed);
        assertThat(c.of("any", "down") + c.of("all", "down"))
                .isCloseTo(c.of("1", "down") + c.of("2", "down"), within(1e-9));
        assertThat(c.of("together", "down"))
                .isLessThanOrEqualTo(Math.min(c.of("all", "down"), c.of("sum", "down")) + 1e-9);
        assertThat(c.of("sum", "down")).isLessThanOrEqualTo(c.of("any", "down") + 1e-9);
    }

    @Property(seed = "4", tries = 15)
    void theCurrencyUnitChangesNothing(@ForAll long seed) {
        Case c = Case.from(seed);
        int power = seed % 2 == 0 ? 9 : -3;
        assertThat(c.in(power, "any", "Lattice(span=#0.05, rounding=down)"))
                .isCloseTo(c.of("any", "down"), within(1e-9));
        assertThat(c.in(power, "any", "Auto")).isCloseTo(c.in(0, "any", "Auto"), within(5e-5));
    }
}
