package org.ruinsheet.engine.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ruinsheet.engine.Texts.law;
import static org.ruinsheet.engine.Texts.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.law.Exponential;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.TranslatedGamma;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.sweep.RandomCase;

class ModelTextTest {
    @Test
    void caseSpacesAndNumberFormsDoNotMatter() {
        assertThat(law(" gAMMA ( SHAPE = 8 / 9 ,\n rate=7 % ) ")).isEqualTo(new Gamma(8.0 / 9, 0.07));
        assertThat(law("Translated Gamma(shape=1E2, rate=.5, shift=−1/4)"))
                .isEqualTo(new TranslatedGamma(100, 0.5, -0.25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Periodic(loss=Exponentail(mean=1), premium=1)|did you mean Exponential?",
                "Periodic(loss=Exponential(maen=1), premium=1)|did you mean mean?",
                "Periodic(loss=Gamma(shape=1), premium=1)|missing the key rate",
                "Periodic(loss=Exponential(mean=1))|premium is missing",
                "Periodic(loss=Exponential(mean=1, rate=1), premium=1)|do not go together",
                "Periodic(loss=Exponential(rate=0), premium=1)|rate must be above 0, but is 0",
                "Periodic(loss=Exponential(mean=1), premium=1, premium=2)|premium twice",
                "Periodic(loss=Exponential(mean=1), premium=1, loading=0.1)|not both",
                "Periodic(loss=Exponential(mean=1,5), premium=1)|numbers use a dot",
                "Periodic(loss=Exponential(mean=1/0), premium=1)|not a finite number",
                "Periodic(loss=Exponential(mean=1), premium=1|the text ends",
                "Periodic(loss=StopLoss(retention=1), premium=1)|loss cannot be",
                "Periodic(loss=Discrete(values=[1, 2], probs=[0.5, 0.4]), premium=1)|probs must sum to 1",
                "Periodic(loss=Discrete(values=[1, 2], probs=1), premium=1)|same length",
                "Periodic(loss=Compound(count=Exponential(mean=1), severity=Exponential(mean=1)), premium=1)|count cannot be",
                "Periodic(loss=Compound(count=Poisson(mean=1), severity=Discrete(values=-1, probs=1)), premium=1)|cannot be negative",
                "Periodic(loss=PhaseType(initial=[1, 0], generator=[[-1, 1], [1, -1]]), premium=1)|never leaves",
                "Periodic(loss=Exponential(mean=1), premium=1, reinsurerPremium=0.5)|treaty is missing",
                "Periodic(loss=Exponential(mean=1), treaty=QuotaShare(ceded=1.5), premium=1)|ceded must be from 0 to 1",
                "Periodic(loss=Exponential(mean=1), premium=ByPeriod(of=[]))|of is empty",
                "Exponential(mean=1)|use Periodic"
            })
    void aRefusalNamesItsCause(String text, String reason) {
        assertThatThrownBy(() -> model(text))
                .isInstanceOf(RuinException.class)
                .hasMessageStartingWith("model: ")
                .hasMessageContaining(reason);
    }

    @Test
    void byPeriodMayStandAtAnyDepth() {
        assertThat(model("Periodic(loss=Exponential(mean=ByPeriod(of=[1, 2])), premium=3)"))
                .isEqualTo(model("Periodic(loss=ByPeriod(of=[Exponential(mean=1), Exponential(mean=2)]), premium=3)"));
    }

    @Test
    void deepNestingIsRefusedAndDoesNotOverflowTheStack() {
        assertThatThrownBy(() -> law("[".repeat(100_000)))
                .isInstanceOf(RuinException.class)
                .hasMessageContaining("nested");
    }

    @Test
    void textIsTheSameInGermanAndTurkish() {
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(ModelText.make("LATTICE", List.of(Map.entry("SPAN", 1234.5), Map.entry("ROUNDING", "down"))))
                        .isEqualTo("Lattice(span=1234.5, rounding=down)");
                assertThat(ModelText.print(law("INVERSEGAUSSIAN(MEAN=1e-7, SHAPE=2.5)")))
                        .isEqualTo("InverseGaussian(mean=1e-7, shape=2.5)");
                assertThat(ModelText.horizon("100 CLAIMS")).isEqualTo(new Horizon.Claims(100));
                assertThat(ModelText.event("SIM")).isEqualTo(new Event.Together());
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Property(seed = "1", tries = 500)
    void anyNumberComesBackToTheLastBit(@ForAll long bits) {
        double value = Math.abs(Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L));
        Law law = new Exponential(Double.isFinite(value) && value > 0 ? value : Double.MIN_VALUE);
        assertThat(law(ModelText.print(law))).isEqualTo(law);
    }

    @Property(seed = "2", tries = 200)
    void anyModelComesBack(@ForAll long seed) {
        Model model = model(RandomCase.of(seed).model());
        assertThat(model(ModelText.print(model))).isEqualTo(model);
    }

    @Property(seed = "3", tries = 3000)
    void damagedTextGivesAValueOrAReason(@ForAll @IntRange(max = 200) int sample, @ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(RandomCase.of(sample).model());
        List<String> scraps = List.of(
                "(", ")", "[", "]", ",", "=", "-", "%", "/", "e", "e999", ".", "0", "\0", "é", "ByPeriod", "[]", "");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), scraps.get(random.nextInt(scraps.size())));
        }
        try {
            Model model = model(text.toString());
            assertThat(model(ModelText.print(model))).isEqualTo(model);
        } catch (RuinException refusal) {
            assertThat(refusal.reason()).startsWith("model: ").hasSizeGreaterThan(20);
        }
    }
}
