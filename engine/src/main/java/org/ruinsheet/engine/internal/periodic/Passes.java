package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ruinsheet.engine.internal.numerics.Vectors;

/** Sorts fundings by the barriers that they meet. One pass over the periods answers all that meet the same. */
final class Passes {
    /** Above the number of starts on an axis, which is at most four for each of a million fundings. */
    private static final long RADIX = 4_000_037;

    /** For each axis and funding. */
    private final List<List<List<Numbered>>> starts = new ArrayList<>();

    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Pass> passes = new ArrayList<>();

    /**
     * One pass.
     *
     * @param cells where its paths start
     * @param places finds a cell in that list
     */
    record Pass(List<Track> tracks, List<int[]> cells, Map<Long, Integer> places) {}

    /** A start, with numbers that stand for its track and its cell and are quicker to compare. */
    private record Numbered(Scheme.Start start, int track, int cell) {}

    private interface Visitor {
        /** Sees one start on each axis, with the keys of their tracks and of their cells. */
        void visit(int funding, Numbered[] chosen, long tracks, long cells);
    }

    /** @param byAxis the starts of each funding; equal fundings should share one list */
    Passes(List<List<List<Scheme.Start>>> byAxis) {
        for (List<List<Scheme.Start>> byFunding : byAxis) {
            starts.add(numbered(byFunding));
        }
        eachCombination(this::file);
    }

    List<Pass> list() {
        return passes;
    }

    /** By funding and horizon, from the results by pass, cell and horizon. */
    double[] interpolated(double[][][] results, int horizons) {
        double[] sums = new double[starts.get(0).size() * horizons];
        eachCombination((funding, chosen, tracks, cells) -> {
            int pass = numbers.getOrDefault(tracks, -1);
            double weight = 1;
            for (Numbered each : chosen) {
                weight *= each.start.weight();
            }
            Vectors.addScaled(
                    sums,
                    funding * horizons,
                    weight,
                    results[pass][passes.get(pass).places.getOrDefault(cells, -1)],
                    0,
                    horizons);
        });
        return sums;
    }

    private void file(int funding, Numbered[] chosen, long tracks, long cells) {
        if (numbers.putIfAbsent(tracks, passes.size()) == null) {
            passes.add(new Pass(
                    Arrays.stream(chosen).map(each -> each.start.track()).toList(),
                    new ArrayList<>(),
                    new HashMap<>()));
        }
        Pass pass = passes.get(numbers.getOrDefault(tracks, -1));
        if (pass.places.putIfAbsent(cells, pass.cells.size()) == null) {
            int[] cell = new int[chosen.length];
            for (int axis = 0; axis < cell.length; axis++) {
                cell[axis] = -chosen[axis].start.reserve();
            }
            pass.cells.add(cell);
        }
    }

    private void eachCombination(Visitor visitor) {
        Numbered[] chosen = new Numbered[starts.size()];
        for (int funding = 0; funding < starts.get(0).size(); funding++) {
            choose(funding, chosen, 0, 0, 0, visitor);
        }
    }

    private void choose(int funding, Numbered[] chosen, int axis, long tracks, long cells, Visitor visitor) {
        if (axis == chosen.length) {
            visitor.visit(funding, chosen, tracks, cells);
            return;
        }
        for (Numbered start : starts.get(axis).get(funding)) {
            chosen[axis] = start;
            choose(funding, chosen, axis + 1, tracks * RADIX + start.track, cells * RADIX + start.cell, visitor);
        }
    }

    private static List<List<Numbered>> numbered(List<List<Scheme.Start>> byFunding) {
        Map<Track, Integer> tracks = new HashMap<>();
        Map<Integer, Integer> cells = new HashMap<>();
        IdentityHashMap<List<Scheme.Start>, List<Numbered>> known = new IdentityHashMap<>();
        List<List<Numbered>> result = new ArrayList<>(byFunding.size());
        for (List<Scheme.Start> starts : byFunding) {
            List<Numbered> numbered = known.get(starts);
            if (numbered == null) {
                numbered = new ArrayList<>();
                for (Scheme.Start start : starts) {
                    numbered.add(new Numbered(start, number(tracks, start.track()), number(cells, start.reserve())));
                }
                known.put(starts, numbered);
            }
            result.add(numbered);
        }
        return result;
    }

    private static <T> int number(Map<T, Integer> numbers, T value) {
        Integer known = numbers.putIfAbsent(value, numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }
}
