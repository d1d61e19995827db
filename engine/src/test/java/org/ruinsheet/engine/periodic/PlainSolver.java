package org.ruinsheet.engine.periodic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The slow, obviously right solver for two parties: it lists every path's cumulated losses, period by period. */
final class PlainSolver {
    /** Cumulated losses in spans, the period of each party's ruin (0 for none), and whether both or their sum were ever negative. */
    record State(int first, int second, int firstRuin, int secondRuin, boolean together, boolean sum) {}

    private PlainSolver() {}

    /** The law of a claim's two shares, each rounded down, for a cdf and a layer in spans. Mass from {@code top} on sits there. */
    static Map<List<Integer>, Double> layered(DoubleUnaryOperator cdf, double span, int retention, int limit, int top) {
        Map<List<Integer>, Double> law = new HashMap<>();
        for (int cell = 0; cell <= top; cell++) {
            int ceded = Math.min(limit, Math.max(0, cell - retention));
            law.put(
                    List.of(cell - ceded, ceded),
                    (cell == top ? 1 : cdf.applyAsDouble((cell + 1) * span))
                            - (cell == 0 ? 0 : cdf.applyAsDouble(cell * span)));
        }
        return law;
    }

    /** The law of the sum of a random number of such claims, with each total capped at {@code top}. */
    static Map<List<Integer>, Double> compound(
            IntToDoubleFunction count, int most, Map<List<Integer>, Double> claim, int top) {
        Map<List<Integer>, Double> total = new HashMap<>();
        Map<List<Integer>, Double> power = Map.of(List.of(0, 0), 1.0);
        for (int n = 0; n <= most; n++) {
            double chance = count.applyAsDouble(n);
            Map<List<Integer>, Double> next = new HashMap<>();
            power.forEach((sum, mass) -> {
                total.merge(sum, chance * mass, Double::sum);
                claim.forEach((one, p) -> next.merge(
                        List.of(Math.min(top, sum.get(0) + one.get(0)), Math.min(top, sum.get(1) + one.get(1))),
                        mass * p,
                        Double::sum));
            });
            power = next;
        }
        return total;
    }

    /** The law of the state after some periods; reserves and premiums are in spans, and {@code top} is beyond all their sums. */
    static Map<State, Double> states(
            Map<List<Integer>, Double> loss, double[] reserves, double[] premiums, int periods, int top) {
        Map<State, Double> states = Map.of(new State(0, 0, 0, 0, false, false), 1.0);
        for (int period = 1; period <= periods; period++) {
            int t = period;
            Map<State, Double> next = new HashMap<>();
            states.forEach((state, mass) -> loss.forEach((amounts, p) -> {
                int first = Math.min(top, state.first + amounts.get(0));
                int second = Math.min(top, state.second + amounts.get(1));
                double one = reserves[0] + t * premiums[0] - first + 1e-9;
                double two = reserves[1] + t * premiums[1] - second + 1e-9;
                next.merge(
                        new State(
                                first,
                                second,
                                state.firstRuin == 0 && one < 0 ? t : state.firstRuin,
                                state.secondRuin == 0 && two < 0 ? t : state.secondRuin,
                                state.together || (one < 0 && two < 0),
                                state.sum || one + two < 0),
                        mass * p,
                        Double::sum);
            }));
            states = next;
        }
        return states;
    }

    static double mean(Map<State, Double> states, ToDoubleFunction<State> value) {
        return states.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * value.applyAsDouble(entry.getKey()))
                .sum();
    }

    static double chance(Map<State, Double> states, Predicate<State> event) {
        return mean(states, state -> event.test(state) ? 1 : 0);
    }
}
