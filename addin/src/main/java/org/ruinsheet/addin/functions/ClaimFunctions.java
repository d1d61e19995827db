package org.ruinsheet.addin.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.text.ModelText;

/** Functions that turn claims into a law. */
public final class ClaimFunctions {
    private ClaimFunctions() {}

    @ExcelFunction(
            value = "RUIN.EMPIRICAL",
            category = Help.LAWS,
            description = "The law that draws one of these claims, as a short text that names them by their content.",
            isThreadSafe = true,
            recalculateOnOpen = true,
            disableInFunctionWizard = true)
    @ExcelArguments({
        @ExcelArgument(
                value = "losses",
                description =
                        "A row for each claim and a column for each line of business. Headers and blank rows are skipped."),
        @ExcelArgument(value = "[weights]", description = "For each row, how many claims it stands for; 1 if left out.")
    })
    public static Object[][] empirical(Object @Nullable [][] losses, Object @Nullable [][] weights) {
        // Printing the law is what makes its text usable, so no call may be answered from the cache.
        return Calculations.uncached(
                "RUIN.EMPIRICAL",
                () -> Outputs.cell(ModelText.print(ClaimRange.read(losses, weights))),
                losses,
                weights);
    }
}
