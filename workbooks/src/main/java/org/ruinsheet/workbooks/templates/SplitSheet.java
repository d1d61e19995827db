package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.templates.RuinSheets.BOTH;

import org.ruinsheet.workbooks.kit.Allowed;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.BookBuilder;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;

/** The split of the premium, and of the reserves, that makes it most likely that both parties survive. */
final class SplitSheet {
    private SplitSheet() {}

    static void add(BookBuilder book) {
        SheetBuilder sheet = book.sheet("Best splits", "The best split of premium and of capital");
        sheet.input("split_horizon", "Horizon on this sheet", 2, Allowed.COUNT, "In periods.");
        premium(sheet);
        reserves(sheet);
    }

    private static void premium(SheetBuilder sheet) {
        sheet.heading("What premium for the reinsurer gives the best chance that both survive?");
        sheet.note(
                "The total premium is fixed, and the reinsurer's loading is set aside. Of equally good premiums, the least is shown.");
        Table table = sheet.table(BOTH, Axis.inputs("split_cedent_reserves", Allowed.AMOUNT, 0, 0.25, 0.5, 0.75));
        Block premium = table.block(
                        "Reinsurer's premium",
                        Axis.inputs("split_reinsurer_reserves", Allowed.AMOUNT, 0, 0.25, 0.5, 0.75),
                        Format.MONEY)
                .arrayPerCell((self, row, column) -> "=" + best(self, row, column, 1))
                .shaded()
                .named("best_premium", "The best premium for the reinsurer");
        table.block("Both then survive", Axis.following(premium.columns()), Format.PROBABILITY)
                .arrayPerCell((self, row, column) -> "=1-" + best(self, row, column, 2))
                .shaded()
                .named("best_premium_survival", "Joint survival at the best premium");
    }

    private static String best(Block block, int row, int column, int entry) {
        String pair = block.rows().at(row) + "*{1,0}+" + block.columns().at(column) + "*{0,1}";
        return "INDEX(RUIN.BESTPREMIUM(model," + pair + ",split_horizon,method),1," + entry + ")";
    }

    private static void reserves(SheetBuilder sheet) {
        sheet.heading("How should a total reserve be split between the two?");
        sheet.note("The last column is for one insurer that holds the whole reserve and buys no reinsurance.");
        Table table =
                sheet.table("Total reserve", Axis.inputs("total_reserves", Allowed.AMOUNT, 0, 0.2, 0.4, 0.6, 0.8, 1));
        Range totals = table.rows();
        Block split = table.block("Best split", Axis.of("Cedent", "Reinsurer", "Either is ruined"), Format.MONEY)
                .arrayPerRow(row -> "=RUIN.BESTRESERVES(model," + totals.at(row) + "+0,split_horizon,\"any\",method)")
                .format(2, Format.PROBABILITY)
                .named("best_reserves", "The best split of the reserve");
        Block survival = table.block("Survival", Axis.of("Both parties", "One insurer"), Format.PROBABILITY)
                .cells((self, row, column) -> column == 0
                        ? "=1-" + split.body().cell(row, 2)
                        : "=RUIN.SURVIVAL(gross_model," + totals.at(row) + "+0,split_horizon,\"any\",method)")
                .shaded()
                .named("best_reserves_survival", "Survival at the best split, and without reinsurance");
        sheet.charts(
                new Chart(Chart.Kind.LINES, "The best split", "Total reserve", "Reserve", Format.AMOUNT)
                        .add("Cedent", totals, split.body().column(0))
                        .add("Reinsurer", totals, split.body().column(1)),
                Chart.probabilities("Two parties or one", "Total reserve", "Probability of survival")
                        .add("Both parties, best split", totals, survival.body().column(0))
                        .add("One insurer", totals, survival.body().column(1)));
    }
}
