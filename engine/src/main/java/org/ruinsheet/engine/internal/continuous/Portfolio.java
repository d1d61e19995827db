package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Horizon;

/** A model in continuous time worked out: when claims come, what they cost each party, and each party's net income. */
public record Portfolio(Arrivals arrivals, Claims claims, List<Income> incomes) {
    public static Portfolio of(Continuous model) {
        return new Portfolio(model.arrivalProcess(), SharedClaims.of(model), Incomes.of(model));
    }

    public int parties() {
        return incomes.size();
    }

    /** Each party's reserve plus its income, which must not fall within the horizons. */
    List<Income> funds(Funding funding, List<Horizon> horizons) {
        List<Income> funds = IntStream.range(0, parties())
                .mapToObj(party -> incomes.get(party)
                        .plus(
                                1,
                                Income.linear(
                                        funding.reserves().get(party),
                                        funding.extra().get(party))))
                .toList();
        horizons.forEach(horizon -> Incomes.requireRising(funds, horizon));
        return funds;
    }
}
