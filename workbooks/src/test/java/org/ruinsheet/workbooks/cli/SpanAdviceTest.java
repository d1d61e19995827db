package org.ruinsheet.workbooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the function, the span that its refusal names works for the whole call. */
class SpanAdviceTest {
    private static final String LOSS = "Compound(count=Poisson(mean=3), severity=Lognormal(mean=1, cv=2))";
    private static final String LAYER = "ExcessOfLoss(retention=1, limit=5)";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RUIN.TIMES(MODEL,{2,2},2,#)", "RUIN.PROFIT(MODEL,{2,2},2,#)",
                        "RUIN.PENALTY(MODEL,{2,2},2,\"One\",0.05,#)",
                "RUIN.CAPITAL(MODEL,0.05,2,\"any\",#)", "RUIN.BESTRESERVES(MODEL,4,2,\"any\",#)",
                        "RUIN.BESTPREMIUM(MODEL,{2,2},2,#)",
                "RUIN.FRONTIER(MODEL,{2,2},2,{1,2},{2,3},#)", "RUIN.TVAR(LOSS,0.99,#)",
                        "RUIN.PRICE(LOSS,\"StopLoss(retention=4, limit=5)\",#)"
            })
    void theNamedSpanWorks(String call) {
        String formula = call.replace(
                        "MODEL",
                        "\"Periodic(loss=" + LOSS + ", treaty=" + LAYER + ", loading=0.2, reinsurerLoading=0.1)\"")
                .replace("LOSS", "\"" + LOSS + "\"");
        String refusal = Run.of("eval", "--json", formula.replace("#", "\"Lattice(span=1e-9)\""))
                .out();
        Matcher named = Pattern.compile("wider span: (\\S+) should do").matcher(refusal);
        assertThat(named.find()).as(refusal).isTrue();
        Run.of("eval", formula.replace("#", "\"Lattice(span=" + named.group(1) + ")\""))
                .succeeded();
    }
}
