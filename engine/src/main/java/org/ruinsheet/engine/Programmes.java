package org.ruinsheet.engine;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.distribution.ModelAmount;
import org.ruinsheet.engine.internal.solve.Methods;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Result;
import org.ruinsheet.engine.question.Comparison;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Sets reinsurance programmes side by side. */
public final class Programmes {
    private static final int MOST = 100;

    private Programmes() {}

    /**
     * For each model, in order.
     *
     * @param target the probability of the first party's ruin within the horizon that its capital must meet
     * @param costOfCapital a rate for one period
     */
    public static List<Comparison> compare(
            List<Model> models, double target, double costOfCapital, Horizon horizon, Method method) {
        Checks.whole("The number of models", models.size(), 1, MOST);
        Checks.fraction(costOfCapital >= 0 && costOfCapital < 1, "costOfCapital", "from 0 to below 1", costOfCapital);
        return Decisions.search(method, budget -> compare(models, target, costOfCapital, horizon, method, budget));
    }

    private static List<Comparison> compare(
            List<Model> models, double target, double costOfCapital, Horizon horizon, Method method, Budget budget) {
        // Only a simulation that the user names is used for the moments, which no span rounds.
        Method ofMoments = method instanceof Method.Simulation || method instanceof Method.Auto ? method : Method.AUTO;
        List<Comparison> rows = new ArrayList<>();
        for (Model model : models) {
            try {
                double capital = Decisions.capital(model, target, horizon, Event.party(1), method, budget.part())[0];
                double[] moments = Calls.reported(new ModelAmount(
                                new Result(model, 1),
                                ofMoments,
                                budget.part(Methods.limit(ofMoments)).withoutSpare())
                        .moments()
                        .subList(0, 2));
                Comparison first = rows.isEmpty() ? new Comparison(moments[0], 0, capital, 0) : rows.get(0);
                rows.add(new Comparison(
                        moments[0],
                        moments[1],
                        capital,
                        costOfCapital * (first.capital() - capital) - (first.result() - moments[0])));
            } catch (RuinException e) {
                throw new RuinException("Model " + (rows.size() + 1) + ": " + e.reason(), e);
            }
        }
        return List.copyOf(rows);
    }
}
