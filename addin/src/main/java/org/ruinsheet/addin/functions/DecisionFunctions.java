package org.ruinsheet.addin.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.Decisions;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Event;

/** The choices that serve the parties best. */
public final class DecisionFunctions {
    private DecisionFunctions() {}

    @ExcelFunction(
            value = "RUIN.BESTPREMIUM",
            category = Help.DECISIONS,
            description = "A row: the least reinsurer's premium that minimises joint ruin, and that probability.",
            isThreadSafe = true,
            autoResize = true,
            disableInFunctionWizard = true)
    @ExcelArguments({
        @ExcelArgument(value = "model", description = Help.MODEL),
        @ExcelArgument(value = "reserves", description = Help.RESERVES),
        @ExcelArgument(value = "horizon", description = Help.HORIZON),
        @ExcelArgument(value = "[method]", description = Help.METHOD)
    })
    public static Object[][] bestPremium(
            @Nullable Object model, Object @Nullable [][] reserves, @Nullable Object horizon, @Nullable Object method) {
        return Calculations.of(
                "RUIN.BESTPREMIUM",
                () -> {
                    Decisions.PremiumSplit best = Decisions.bestPremium(
                            Inputs.model(model),
                            Inputs.numbers("reserves", reserves),
                            Inputs.horizon(horizon),
                            Inputs.method(method));
                    return Outputs.row(best.reinsurerPremium(), best.ruin());
                },
                model,
                reserves,
                horizon,
                method);
    }

    @ExcelFunction(
            value = "RUIN.BESTRESERVES",
            category = Help.DECISIONS,
            description =
                    "A row: the split of a total among the parties' reserves that minimises ruin or a penalty, then that least value.",
            isThreadSafe = true,
            autoResize = true,
            disableInFunctionWizard = true)
    @ExcelArguments({
        @ExcelArgument(value = "model", description = Help.MODEL),
        @ExcelArgument(value = "total", description = "The capital to split."),
        @ExcelArgument(value = "horizon", description = Help.HORIZON),
        @ExcelArgument(value = "[event]", description = Help.EVENT),
        @ExcelArgument(value = "[method]", description = Help.METHOD),
        @ExcelArgument(value = "[penalty]", description = "Minimises this instead of ruin: " + Help.PENALTY),
        @ExcelArgument(value = "[discount]", description = Help.DISCOUNT)
    })
    public static Object[][] bestReserves(
            @Nullable Object model,
            @Nullable Object total,
            @Nullable Object horizon,
            @Nullable Object event,
            @Nullable Object method,
            @Nullable Object penalty,
            @Nullable Object discount) {
        return Calculations.of(
                "RUIN.BESTRESERVES",
                () -> {
                    Model parsed = Inputs.model(model);
                    double amount = Inputs.number("total", total);
                    double force = Inputs.number("discount", discount, 0);
                    if (Inputs.isBlank(penalty)) {
                        if (force != 0) {
                            throw new RuinException("discount needs a penalty; use \"One\" to discount ruin itself.");
                        }
                        return split(Decisions.bestReserves(
                                parsed, amount, Inputs.horizon(horizon), Inputs.event(event), Inputs.method(method)));
                    }
                    if (!Inputs.event(event).equals(Event.ANY)) {
                        throw new RuinException("event must be \"any\" or left out with a penalty, which is due at the"
                                + " first ruin; choose the parties with ruined, as in Deficit(ruined=[1]).");
                    }
                    return split(Decisions.bestReserves(
                            parsed,
                            amount,
                            Inputs.horizon(horizon),
                            Inputs.penalty(penalty),
                            force,
                            Inputs.method(method)));
                },
                model,
                total,
                horizon,
                event,
                method,
                penalty,
                discount);
    }

    private static Object[][] split(Decisions.ReserveSplit best) {
        return Outputs.row(Stream.concat(best.reserves().stream(), Stream.of(best.value()))
                .mapToDouble(Double::doubleValue)
                .toArray());
    }
}
