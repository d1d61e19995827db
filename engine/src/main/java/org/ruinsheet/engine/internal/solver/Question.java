package org.ruinsheet.engine.internal.solver;

import java.util.List;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/**
 * A survival probability for each funding and horizon, in that order: horizons vary fastest.
 *
 * @param floors the least final surplus of each party; empty for none
 * @param ruin whether the user will see the complement, which then needs the relative accuracy
 */
public record Question(
        List<Funding> fundings, List<Horizon> horizons, Event event, List<Double> floors, boolean ruin, Focus focus) {
    public Question(List<Funding> fundings, List<Horizon> horizons, Event event, List<Double> floors, boolean ruin) {
        this(fundings, horizons, event, floors, ruin, Focus.NONE);
    }

    /** The same for one funding and horizon. */
    Question only(Funding funding, Horizon horizon) {
        return new Question(List.of(funding), List.of(horizon), event, floors, ruin, focus);
    }

    /** The same for other fundings. */
    public Question of(List<Funding> others) {
        return new Question(others, horizons, event, floors, ruin, focus);
    }

    public static Question ruin(List<Funding> fundings, Horizon horizon, Event event) {
        return new Question(fundings, List.of(horizon), event, List.of(), true);
    }

    public int size() {
        return fundings.size() * horizons.size();
    }

    public double floor(int party) {
        return floors.isEmpty() ? 0 : floors.get(party);
    }
}
