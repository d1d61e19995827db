package org.ruinsheet.engine.internal.simulation;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.question.Event;

/** Judges a path against a question's event, for every funding and horizon. */
final class Survivals {
    private final Question question;
    private final int[] watched;
    private final int needed;
    private final boolean joint;
    private final double[][] reserves;
    private final double[][] extras;
    private final double[] floors;

    Survivals(Question question, int parties) {
        this.question = question;
        watched = Events.members(Events.watched(question.event(), parties));
        needed = Events.needed(question.event(), parties);
        joint = question.event() instanceof Event.Sum || question.event() instanceof Event.Together;
        reserves = question.fundings().stream()
                .map(funding -> Vectors.array(funding.reserves()))
                .toArray(double[][]::new);
        extras = question.fundings().stream()
                .map(funding -> Vectors.array(funding.extra()))
                .toArray(double[][]::new);
        floors = Vectors.array(question.floors());
    }

    /** Adds 1 to each result that the path survives. */
    BiConsumer<Trajectory, double[]> tally() {
        int horizons = question.horizons().size();
        int[] ruins = new int[watched.length];
        return (path, counts) -> {
            for (int f = 0; f < reserves.length; f++) {
                if (joint) {
                    Arrays.fill(ruins, firstJointRuin(path, f));
                } else {
                    for (int i = 0; i < ruins.length; i++) {
                        ruins[i] = path.firstRuin(watched[i], reserves[f][watched[i]], extras[f][watched[i]]);
                    }
                }
                for (int k = 0; k < horizons; k++) {
                    int end = path.end(k);
                    int failed = 0;
                    for (int i = 0; i < ruins.length; i++) {
                        int party = watched[i];
                        boolean low = floors.length > 0
                                && path.surplus(end, party, reserves[f][party], extras[f][party]) < floors[party];
                        failed += ruins[i] <= end || low ? 1 : 0;
                    }
                    counts[f * horizons + k] += failed < needed ? 1 : 0;
                }
            }
        };
    }

    private int firstJointRuin(Trajectory path, int funding) {
        boolean sum = question.event() instanceof Event.Sum;
        for (int check = 0; check < path.checks(); check++) {
            double total = 0;
            boolean anyUp = false;
            for (int party : watched) {
                double surplus = path.surplus(check, party, reserves[funding][party], extras[funding][party]);
                total += surplus;
                anyUp |= surplus >= 0;
            }
            if (sum ? total < 0 : !anyUp) {
                return check;
            }
        }
        return path.checks();
    }
}
