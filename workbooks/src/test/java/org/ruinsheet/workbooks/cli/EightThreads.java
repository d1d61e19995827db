package org.ruinsheet.workbooks.cli;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls the functions as Excel does, from eight threads, and prints each result. */
final class EightThreads {
    private static final String STOP_LOSS =
            "\"Periodic(loss=Exponential(mean=1), treaty=StopLoss(retention=1), loading=0.2, reinsurerLoading=0.3)\"";

    /** Eight of either large kind overflow 512 MB unless they take turns. They differ, so that the cache cannot help. */
    static final List<String> FORMULAS = Stream.of(
                    copies(
                            8,
                            "RUIN.VAR(\"Compound(count=Poisson(mean=500), severity=Exponential(mean=1.#))\",0.995,\"Lattice(span=0.00025)\")"),
                    copies(8, "INDEX(RUIN.SAMPLE(\"Exponential(mean=1)\",800000,#),800000,1)"),
                    copies(2, "SUM(RUIN.CAPITAL(" + STOP_LOSS + ",0.0#,2))"),
                    copies(
                            2,
                            "RUIN.PROB(\"Continuous(rate=1, severity=Gamma(shape=1.5, rate=1.5), treaty=ExcessOfLoss(retention=1), loading=0.2, reinsurerLoading=0.3)\",{#,1},2)"),
                    copies(2, "RUIN.PROB(" + STOP_LOSS + ",{#,1},5,\"any\",\"Simulation(paths=100000)\")"),
                    copies(2, "INDEX(RUIN.FITS(RUIN.SAMPLE(\"Pareto(shape=2, scale=1)\",500,#)),2,2)"))
            .flatMap(formulas -> formulas)
            .toList();

    private EightThreads() {}

    public static void main(String[] arguments) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (Future<Double> result : FORMULAS.stream()
                    .map(formula -> threads.submit(() -> value(formula)))
                    .toList()) {
                System.out.println(result.get());
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static Stream<String> copies(int count, String formula) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> formula.replace("#", String.valueOf(k)));
    }

    static double value(String formula) {
        return Double.parseDouble(Run.of("eval", formula).succeeded().out());
    }
}
