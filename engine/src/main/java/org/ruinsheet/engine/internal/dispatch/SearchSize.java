package org.ruinsheet.engine.internal.dispatch;

import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.question.Event;

/** How much each kind of search takes: its usual runs by simulation, and the fewest single solves that it is worth on lattices. */
public final class SearchSize {
    /** Single solves under Auto, which goes on to finer lattices. */
    final double rough;

    /** Single solves with a span, where one pass can serve all reserves. */
    final double rounded;

    /** Whether Auto gives each jump in ruin a pass of its own. */
    final boolean byJumps;

    final Runs runs;

    private SearchSize(double rough, double rounded, boolean byJumps, Runs runs) {
        this.rough = rough;
        this.rounded = rounded;
        this.byJumps = byJumps;
        this.runs = runs;
    }

    /** For so many treaties; their profits take a second run. */
    public static SearchSize ofGrid(int treaties, boolean profits) {
        return new SearchSize(treaties, treaties, false, Runs.of(profits ? 2 * treaties : treaties));
    }

    /** With {@code oneModel}, all premiums can be judged on the same paths. */
    public static SearchSize ofPremium(boolean oneModel, boolean profits) {
        return new SearchSize(
                200,
                oneModel && !profits ? 20 : 55,
                true,
                profits ? Runs.of(110) : oneModel ? Runs.of(7, 10, 25) : Runs.of(60));
    }

    /** Among so many parties. Three or more move capital two at a time, in a few sweeps. */
    public static SearchSize ofSplit(int parties) {
        if (parties == 1) {
            return ofGrid(1, false);
        }
        Runs runs = Runs.of(parties == 2 ? 7 : 18 * pairs(parties), 10, 25);
        return new SearchSize(Math.max(100, runs.count()), 1, true, runs);
    }

    /** For three or more parties, each total that is tried takes a search for its split. */
    public static SearchSize ofCapital(Event event, int parties, double target) {
        int watched = Events.surpluses(event, parties);
        Runs runs = watched == 1
                ? Runs.of(5, 33, 33)
                : watched == 2 ? Runs.of(16, 100, 441) : Runs.of(200 * pairs(watched), 10, 33);
        return new SearchSize(Math.max(30, runs.count()), 2, false, runs.needing(10 / target));
    }

    /** Whether the search chooses its next solves by the last. */
    boolean zooms() {
        return rough > rounded;
    }

    private static double pairs(int parties) {
        return parties * (parties - 1) / 2.0;
    }
}
