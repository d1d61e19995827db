package org.ruinsheet.engine.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ruinsheet.engine.Texts.DOWN;
import static org.ruinsheet.engine.Texts.GAMMA;
import static org.ruinsheet.engine.Texts.STOP_LOSS;
import static org.ruinsheet.engine.Texts.method;
import static org.ruinsheet.engine.Texts.model;
import static org.ruinsheet.engine.Texts.of;
import static org.ruinsheet.engine.Texts.ruin;
import static org.ruinsheet.engine.Texts.survival;
import static org.ruinsheet.engine.Texts.time;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Objective;
import org.ruinsheet.engine.text.ModelText;

/** The tables of Castañer, Claramunt and Lefèvre, and of the multirisk paper, with the misprints that docs/methods.md lists put right. */
class PapersTest {
    private static final double[] CEDENT = {0, 0.1, 0.25, 0.5, 0.75, 1};
    private static final double[] REINSURER = {0, 0.25, 0.5, 0.75, 1};
    private static final String GROSS = "Periodic(loss=" + GAMMA + ", loading=0.05)";

    private static double[] table(String event, int horizon, String method) {
        return Arrays.stream(Ruin.table(
                        model(STOP_LOSS), CEDENT, REINSURER, time(horizon), ModelText.event(event), method(method)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void table1() {
        assertThat(table("any", 5, DOWN)).containsExactly(numbers("""
                .7362 .6825 .6663 .6602 .6581  .7065 .6225 .5785 .5654 .5607  .7016 .6105 .5540 .5361 .5288
                .6945 .5929 .5175 .4921 .4798  .6885 .5778 .4860 .4533 .4357  .6834 .5649 .4587 .4192 .3961"""), within(6e-5));
        assertThat(table("all", 5, DOWN)).containsExactly(numbers("""
                .5781 .4639 .2785 .1857 .0888  .5097 .4259 .2682 .1825 .0881  .4819 .4051 .2600 .1790 .0872
                .4381 .3718 .2455 .1721 .0853  .3975 .3403 .2304 .1643 .0828  .3600 .3107 .2152 .1558 .0799"""), within(6e-5));
        assertThat(Arrays.copyOf(table("reinsurer", 5, DOWN), 5))
                .containsExactly(numbers(".6566 .4887 .2871 .1882 .0891"), within(6e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0, .5842 .4568 .4346 .3797 .3420",
        ".1, .6787 .5252 .5022 .4419 .4035",
        ".25, .7112 .6399 .5554 .5010 .4842",
        ".5, .8222 .7242 .6558 .6284 .5897",
        ".75, .8507 .7648 .7214 .6802 .6481",
        "1, .8746 .8069 .7612 .7262 .7025"
    })
    void table2(double reserve, String row) {
        assertThat(IntStream.rangeClosed(1, 5)
                        .mapToDouble(t -> survival(STOP_LOSS, of(reserve, reserve), t, "together", DOWN, 0, 0))
                        .toArray())
                .containsExactly(numbers(row), within(6e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0, .3451 .4158 .4799 .5143 .6416 .6577",
        ".1, .3213 .2353 .4550 .3698 .6204 .5596",
        ".25, .2888 .2118 .4198 .3385 .5897 .5269",
        ".5, .2421 .1778 .3668 .2920 .5412 .4760",
        ".75, .2031 .1493 .3201 .2519 .4958 .4294",
        "1, .17045 .1254 .2791 .2172 .4535 .3868"
    })
    void table3(double reserve, String row) {
        assertThat(DoubleStream.of(1, 2, 5)
                        .flatMap(t -> DoubleStream.of(
                                ruin(GROSS, of(reserve), t, "any", DOWN),
                                ruin(STOP_LOSS, of(reserve, 0), t, "cedent", DOWN)))
                        .toArray())
                .containsExactly(numbers(row), within(6e-5));
    }

    @Test
    void table4() {
        double[] any = table("any", 5, DOWN);
        double[] cedent = table("1", 5, DOWN);
        double[] reinsurer = table("2", 5, DOWN);
        assertThat(IntStream.range(0, 30)
                        .mapToDouble(i -> 1 - any[i] - (1 - cedent[i]) * (1 - reinsurer[i]))
                        .toArray())
                .containsExactly(numbers("""
                .1462 .1425 .0897 .0619 .0301  .1423 .1524 .1075 .0771 .0382  .1359 .1476 .1087 .0798 .0403
                .1256 .1392 .1089 .0825 .0429  .1156 .1305 .1072 .0835 .0446  .1060 .1216 .1041 .0830 .0454"""), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, .25, .463902",
        "0, .25, .25, .576772",
        "0, .5, .2, .618062",
        "0, .75, 0, .655135",
        ".25, 0, .37, .558611",
        ".25, .25, .36, .597753",
        ".25, .5, .2, .659904",
        ".25, .75, .01, .687004",
        ".5, 0, .5, .580630",
        ".5, .25, .45, .646411",
        ".5, .5, .2, .694899",
        ".5, .75, .07, .715842",
        ".75, 0, .56, .600992",
        ".75, .25, .45, .688962",
        ".75, .5, .21, .724239",
        ".75, .75, .13, .742955"
    })
    void table5(double cedent, double reinsurer, double premium, double survival) {
        Decisions.PremiumSplit best = Decisions.bestPremium(
                model(STOP_LOSS), of(cedent, reinsurer), time(2), method(DOWN), new Objective.Survival());
        assertThat(of(best.reinsurerPremium(), 1 - best.ruin())).containsExactly(of(premium, survival), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, .415458, .520096",
        ".2, .01, .517466, .568782",
        ".4, .01, .597644, .612810",
        ".6, .15, .632158, .652593",
        ".8, .35, .665303, .688507",
        "1, .55, .694035, .720896"
    })
    void table6(double total, double cedent, double joint, double alone) {
        Decisions.ReserveSplit best = Decisions.bestReserves(model(STOP_LOSS), total, time(2), Event.ANY, method(DOWN));
        assertThat(of(best.reserves().get(0), 1 - best.value(), survival(GROSS, of(total), 2, "any", DOWN)))
                .containsExactly(of(cedent, joint, alone), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        ".8, 1, .085202, .964798",
        ".8, 1.5, .251881, .798119",
        ".8, 2, .368978, .681022",
        ".8, 3, .509812, .540188",
        "1, 2, .283775, .766225",
        "1, 3, .424610, .625390",
        "2, 3, .140834, .909166",
        "2, 4, .211325, .838675",
        "2, 100, .283056, .766944"
    })
    void multiriskTable1(double retention, double level, double reinsurer, double cedent) {
        assertThat(Ruin.premiums(model(STOP_LOSS.replace(
                        "retention=0.8, limit=0.7", "retention=" + retention + ", limit=" + (level - retention)))))
                .containsExactly(of(cedent, reinsurer), within(2e-6));
    }

    /** The paper cuts its values off after four decimals. */
    @Test
    void multiriskTable2() {
        assertThat(Arrays.stream(table("any", 2, "Lattice(span=0.01, rounding=up)"))
                        .map(p -> p - 5e-5)
                        .toArray())
                .containsExactly(numbers("""
                .5878 .5177 .5177 .5177 .5177  .5392 .4199 .3783 .3738 .3724  .5392 .4103 .3514 .3443 .3409
                .5392 .3964 .3124 .3017 .2941  .5392 .3848 .2799 .2660 .2537  .5392 .3751 .2526 .2361 .2188"""), within(6e-5));
        Bounds bounds = Ruin.bounds(model(STOP_LOSS), of(0.5, 0.5), time(2), Event.ANY, method(DOWN));
        assertThat(of(bounds.lower(), bounds.upper())).containsExactly(of(0.31005, 0.31245), within(6e-5));
    }

    @Test
    void theAppellRecursionGivesTable1AndRefusesWhenItsDigitsAreGone() {
        assertThat(ruin(STOP_LOSS, of(0, 0), 5, "any", "Appell(span=0.01, rounding=down)"))
                .isCloseTo(0.7362, within(6e-5))
                .isCloseTo(ruin(STOP_LOSS, of(0, 0), 5, "any", DOWN), within(1e-9));
        String busy = "Periodic(loss=Compound(count=Poisson(mean=10), severity=Exponential(mean=1)), premium=11)";
        assertThatThrownBy(() -> ruin(busy, of(5), 10, "any", "Appell(span=0.1, rounding=down)"))
                .hasMessageContaining("cancellation")
                .hasMessageContaining("Lattice");
        assertThatThrownBy(() -> ruin(
                        busy.replace(
                                "Compound(count=Poisson(mean=10), severity=Exponential(mean=1))",
                                "Exponential(mean=10)"),
                        of(5),
                        3,
                        "any",
                        "Appell(span=0.1, rounding=up)"))
                .hasMessageContaining("chance of no loss");
    }
}
