package org.ruinsheet.workbooks.bench;

import java.util.Collections;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ruinsheet.workbooks.cli.Run;

/**
 * Prices, searches and companies by the default method, as whole {@code eval} commands. No build runs it; docs/performance.md has the
 * command. Each call has a slightly different number in place of {@code #}, so that nothing remembered can help.
 */
class JobsBenchmark {
    private static final int CALLS = 3;
    private static final String LARGE = "Compound(count=Poisson(mean=#), severity=SinglePareto(shape=2.5, min=2))";
    private static final String LINE =
            "Periodic(loss=Total(of=Independent(of=[Attritional(of=Gamma(shape=100, scale=0.6)), " + LARGE
                    + "])), premium=105, expenseRatio=25%, treaty=ExcessOfLoss(retention=5, limit=45, premium=2.5))";

    private int variants;

    @Test
    void jobs() {
        System.out.println("| Job | First call, s | Later calls, s |\n|---|--:|--:|");
        report(
                "Price of a layer with aggregate terms",
                "RUIN.PRICE(\"Compound(count=Poisson(mean=#), severity=Lognormal(mean=2e4, cv=2))\","
                        + "\"ExcessOfLoss(retention=1e4, limit=1e6, aggregateDeductible=5e4, aggregateLimit=1e6)\")");
        report("Quantile of a compound loss", "RUIN.VAR(\"" + LARGE + "\",0.995)");
        report(
                "Quantile of five lines under a Clayton copula",
                "RUIN.VAR(\"Total(of=Joint(of=" + Collections.nCopies(5, "Lognormal(mean=#, cv=0.5)")
                        + ", copula=Clayton(theta=2)))\",0.995)");
        report(
                "Best premium of a layer, over 371 empirical claims",
                "RUIN.BESTPREMIUM(\"Periodic(loss=Compound(count=Poisson(mean=25), severity=\"&RUIN.EMPIRICAL("
                        + claims(371) + ")&\"), premium=70, treaty=ExcessOfLoss(retention=3, limit=#))\",{15,8},1)");
        report(
                "The same over five years",
                "RUIN.BESTPREMIUM(\"Periodic(loss=Compound(count=Poisson(mean=25), severity=\"&RUIN.EMPIRICAL("
                        + claims(371) + ")&\"), premium=70, treaty=ExcessOfLoss(retention=3, limit=#))\",{15,8},5)");
        String reinstated = "RUIN.BESTPREMIUM(\"Periodic(loss=" + LARGE
                + ", loading=30%, treaty=ExcessOfLoss(retention=3, limit=3, reinstatements=2, reinstatementRate=100%))\",{21,4},";
        report("Best premium of a layer, with paid reinstatements", reinstated + "1)");
        report("The same over five years", reinstated + "5)");
        report("Least capital of two parties, with paid reinstatements", capital(1));
        report("The same for six parties", capital(5));
        report(
                "The same for six independent lines",
                "RUIN.CAPITAL(\"Periodic(loading=25%, loss=Independent(of="
                        + IntStream.rangeClosed(1, 6)
                                .mapToObj(k ->
                                        "Compound(count=Poisson(mean=#), severity=Lognormal(mean=" + k + ", cv=2))")
                                .toList()
                        + "))\",0.005,5)");
        String book =
                "RUIN.BESTPREMIUM(\"Periodic(loss=Total(of=Independent(of=[Attritional(of=Gamma(mean=42, cv=0.08)), "
                        + "Compound(count=Poisson(mean=#), severity=Pareto(shape=2.1, scale=1.5))])), premium=76, expenseRatio=24%, "
                        + "treaty=ExcessOfLoss(retention=2.5, limit=7.5, reinstatements=2, reinstatementRate=100%))\",{20,12},3,,";
        report("Fair premium of a book's layer over three years, with paid reinstatements", book + "\"Fair\")");
        report("The same for the most profit at 2% ruin", book + "\"Profit(party=1, ruin=2%)\")");
        String forEver =
                "RUIN.CAPITAL(\"Periodic(loss=Compound(count=Poisson(mean=#), severity=Lognormal(mean=2, cv=1.2)), loading=25%, treaty=";
        report(
                "Least capital of two parties for ever, under a quota share",
                forEver + "QuotaShare(ceded=0.3))\",0.01,\"ultimate\")");
        report(
                "The same under a layer",
                forEver + "ExcessOfLoss(retention=4, limit=10), reinsurerLoading=50%)\",0.01,\"ultimate\")");
        report("Five-year ruin of a company of five lines", company(5, 5));
        report("The same for ten lines over ten years", company(10, 10));
        report(
                "Two parties with interest, over 1,000 claims in continuous time",
                "RUIN.PROB(\"Continuous(rate=200, severity=Lognormal(mean=#, cv=2), treaty=ExcessOfLoss(retention=12, limit=40), "
                        + "loading=10%, reinsurerLoading=30%, interest=4%)\",{400,200},5)");
    }

    private static String claims(int count) {
        return new Random(1)
                .doubles(count)
                .mapToObj(u -> String.format(Locale.ROOT, "%.6f", 1.2 / Math.sqrt(1 - u)))
                .collect(Collectors.joining(";", "{", "}"));
    }

    /** Over five years, for the ruin of any party. */
    private static String capital(int layers) {
        return "RUIN.CAPITAL(\"Periodic(loss=" + LARGE + ", loading=30%, reinsurerLoading=40%, treaty=Tower(of="
                + IntStream.range(0, layers)
                        .mapToObj(k -> "ExcessOfLoss(retention=" + (3 << k) + ", limit=" + (3 << k)
                                + ", reinstatements=2, reinstatementRate=100%)")
                        .toList()
                + "))\",0.05,5)";
    }

    private static String company(int lines, int years) {
        return "RUIN.PROB(\"Company(lines=" + Collections.nCopies(lines, LINE)
                + ", copula=StudentT(rho=0.5, df=4), interest=Normal(mean=3%, sd=5%), tax=25%, dividends=Payout(share=50%))\","
                + 20 * lines + "," + years + ")";
    }

    private void report(String title, String formula) {
        if (!title.contains(System.getProperty("job", ""))) {
            return;
        }
        double first = seconds(formula);
        double[] later = IntStream.range(0, CALLS)
                .mapToDouble(k -> seconds(formula))
                .sorted()
                .toArray();
        System.out.println(String.format(Locale.ROOT, "| %s | %.2f | %.3f |", title, first, later[CALLS / 2]));
    }

    private double seconds(String formula) {
        String varied = formula.replace("#", Double.toString(4 + 1e-4 * ++variants));
        long start = System.nanoTime();
        Run.of("eval", varied).succeeded();
        return (System.nanoTime() - start) / 1e9;
    }
}
