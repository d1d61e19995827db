package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Parties;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.solve.Events;
import org.ruinsheet.engine.internal.solve.Question;
import org.ruinsheet.engine.question.Event;

/** Judges a path against a question's event, for every funding and horizon. Fundings with equal incomes share its deficits. */
final class Survivals {
    private final Question question;
    private final int[] watched;
    private final int needed;
    private final double[][] reserves;
    private final double[][] extras;
    private final double[] floors;
    private final double[] mostReserves;
    private final double[] mostExtras;

    /** Whether the event is judged check by check for each funding: all down together, or a sum of surpluses that grow apart. */
    private final boolean byCheck;

    Survivals(Question question, SurplusProcess process) {
        this.question = question;
        int parties = process.parties();
        byCheck = question.event() instanceof Event.Together
                || (question.event() instanceof Event.Sum && !process.growsAlike());
        watched = Parties.members(Events.watched(question.event(), parties));
        needed = Events.needed(question.event(), parties);
        reserves = question.fundings().stream()
                .map(funding -> Vectors.scaled(Vectors.array(funding.reserves()), 1 + Decimals.SLACK))
                .toArray(double[][]::new);
        extras = new double[reserves.length][];
        for (int f = 0; f < extras.length; f++) {
            double[] own = Vectors.array(question.fundings().get(f).extra());
            extras[f] = f > 0 && Arrays.equals(own, extras[f - 1]) ? extras[f - 1] : own;
        }
        floors = Vectors.array(question.floors());
        mostReserves = most(reserves);
        mostExtras = most(extras);
    }

    private static double[] most(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToDouble(party ->
                        Arrays.stream(rows).mapToDouble(row -> row[party]).max().orElseThrow())
                .toArray();
    }

    /** The work for a path with so many checks. */
    double work(double checks) {
        double scans = byCheck
                ? reserves.length
                : 1
                        + IntStream.range(1, extras.length)
                                .filter(f -> extras[f] != extras[f - 1])
                                .count();
        return question.horizons().size() * watched.length * (1.5 * scans * checks + reserves.length);
    }

    /** Adds a path's weight to each result that it is ruined in. */
    BiConsumer<Trajectory, double[]> tally() {
        int horizons = question.horizons().size();
        boolean sum = question.event() instanceof Event.Sum;
        boolean together = question.event() instanceof Event.Together;
        double[] needs = new double[watched.length];
        int[] ruins = new int[watched.length];
        return (path, ruined) -> {
            if (!sum && !together && path.isTilted()) {
                stopAtRuin(path, ruins);
            }
            boolean matters = false;
            for (int k = 0; k < horizons; k++) {
                int end = path.end(k);
                double total = 0;
                for (int f = 0; f < reserves.length; f++) {
                    if (f == 0 || extras[f] != extras[f - 1]) {
                        findNeeds(path, end, extras[f], !sum && !together, needs);
                        total = sum && !byCheck ? path.deepestTotalDeficit(end, extras[f]) : 0;
                    }
                    int failed = (together
                                    ? areAllDown(path, end, f)
                                    : byCheck ? isSumDown(path, end, f) : sum && total > Vectors.sum(reserves[f]))
                            ? 1
                            : 0;
                    for (int i = 0; i < needs.length; i++) {
                        failed += needs[i] > reserves[f][watched[i]] ? 1 : 0;
                    }
                    ruined[f * horizons + k] += failed >= needed ? path.weight() : 0;
                    matters |= failed >= needed;
                }
            }
            if (matters) {
                path.matters();
            }
        };
    }

    /** Every result is known once the event has come even with the most that each party is given. */
    private void stopAtRuin(Trajectory path, int[] ruins) {
        for (int i = 0; i < ruins.length; i++) {
            ruins[i] = path.firstRuin(watched[i], mostReserves[watched[i]], mostExtras[watched[i]]);
        }
        Arrays.sort(ruins);
        path.stopAt(Math.min(path.checks() - 1, ruins[needed - 1]));
    }

    /** The reserve that each watched party needs for its floor and, if {@code alone}, for its own survival. */
    private void findNeeds(Trajectory path, int end, double[] extra, boolean alone, double[] needs) {
        for (int i = 0; i < needs.length; i++) {
            int party = watched[i];
            needs[i] = alone ? path.deepestDeficit(end, party, extra[party]) : Double.NEGATIVE_INFINITY;
            if (floors.length > 0) {
                needs[i] = Math.max(needs[i], path.need(end, party, extra[party], floors[party]));
            }
        }
    }

    private boolean areAllDown(Trajectory path, int end, int funding) {
        for (int check = 0; check <= end; check++) {
            int party = 0;
            while (party < watched.length
                    && path.deficit(check, party, extras[funding][party]) > reserves[funding][party]) {
                party++;
            }
            if (party == watched.length) {
                return true;
            }
        }
        return false;
    }

    private boolean isSumDown(Trajectory path, int end, int funding) {
        for (int check = 0; check <= end; check++) {
            double sum = 0;
            for (int party : watched) {
                sum += path.surplus(check, party, reserves[funding][party], extras[funding][party]);
            }
            if (sum < 0) {
                return true;
            }
        }
        return false;
    }
}
