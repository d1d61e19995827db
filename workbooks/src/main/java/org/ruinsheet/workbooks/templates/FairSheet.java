package org.ruinsheet.workbooks.templates;

import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;
import org.ruinsheet.workbooks.templates.TreatyGrid.Column;

/** The layers whose profits stand in the ratio of the premiums: Problems 2 and 3 of the dissertation's chapter 4. */
final class FairSheet {
    private static final String NONE = "\"none\"";

    private FairSheet() {}

    static void fill(SheetBuilder sheet, TreatyGrid grid) {
        sheet.note(
                "A layer is fair when the parties share the expected profit, given that both survive, as they share the premium.");
        sheet.heading("The safest fair layer");
        sheet.answer(
                Frame.sentence(
                        "fair_ruin",
                        "IF(ISNUMBER(fair_ruin),\"The safest fair layer is \"&"
                                + TreatyModel.words("fair_retention", "fair_limit")
                                + "&\". Ruin is \"&" + Frame.percent("fair_ruin") + "&\", against \"&"
                                + Frame.percent("best_ruin")
                                + "&\" under the safest layer of the grid.\",\"No layer within the grid is fair at this premium split. Try other steps, or another split.\")"),
                130);
        sheet.output(
                "fair_ruin",
                "Ruin under the fair layer",
                "=IF(ISERROR(best_ruin),best_ruin,IF(COUNT(INDEX(fair_layers,0,3))>0,MIN(INDEX(fair_layers,0,3)),"
                        + NONE + "))",
                Format.PROBABILITY,
                "");
        String row = "MATCH(fair_ruin,INDEX(fair_layers,0,3),0)";
        result(sheet, "fair_retention", "Fair retention", "INDEX(fair_layers," + row + ",1)");
        result(sheet, "fair_limit", "Fair limit", "INDEX(fair_layers," + row + ",2)");
        String profits = "RUIN.PROFIT(" + TreatyModel.with("fair_retention", "fair_limit", "reinsurer_premium")
                + ",reserves,horizon,method)";
        result(sheet, "fair_cedent_profit", "Cedent's fair profit", "INDEX(" + profits + ",1,1)");
        result(sheet, "fair_reinsurer_profit", "Reinsurer's fair profit", "INDEX(" + profits + ",1,2)");

        sheet.heading("How much more does the reinsurer earn than its fair share?");
        Block excess = grid.map(
                        sheet,
                        "Its profit less its fair share of the total, over the horizon's whole premium",
                        Format.PERCENT,
                        (self, retention, limit) -> {
                            Range reinsurer = grid.at(Column.REINSURER_PROFIT, retention, limit);
                            return "=(" + reinsurer + "-reinsurer_premium/premium*("
                                    + grid.at(Column.CEDENT_PROFIT, retention, limit) + "+" + reinsurer
                                    + "))/(premium*horizon)";
                        })
                .shaded()
                .named("fair_excess", "The reinsurer's profit above its fair share, by retention and limit");
        layers(sheet, grid, excess);
    }

    private static void result(SheetBuilder sheet, String name, String label, String formula) {
        sheet.output(name, label, "=IF(ISNUMBER(fair_ruin)," + formula + ",fair_ruin)", Format.MONEY, "");
    }

    private static void layers(SheetBuilder sheet, TreatyGrid grid, Block excess) {
        sheet.heading("The fair limit at each retention");
        sheet.note(
                "It is solved for from the least to the largest limit of the table above. Of several, it is the safest.");
        Table table = sheet.table("Retention", Axis.following(grid.retentions()));
        // With rounded claims the profits can jump across fairness, and then no limit is fair.
        Block fair = table.block("The fair layer", Axis.of("Retention", "Limit", "Ruin"), Format.AMOUNT)
                .cells((self, row, column) -> "=IFERROR(INDEX(RUIN.BESTTREATY("
                        + TreatyModel.anyLayer("reinsurer_premium") + ",reserves,horizon,"
                        + table.rows().at(row) + "," + grid.limits() + ",\"Fair\",method),1,"
                        + (column + 1) + "),IF(MIN(" + excess.body().row(row) + ")*MAX("
                        + excess.body().row(row) + ")<=0,\"not found\"," + NONE + "))")
                .format(1, Format.MONEY)
                .format(2, Format.PROBABILITY)
                .named("fair_layers", "The fair retention, limit and ruin");
        Range drawn = fair.body();
        sheet.charts(
                new Chart(Chart.Kind.LINES, "The fair layers", "Retention", "Limit", Format.MONEY)
                        .dots("Fair layers", drawn.column(0), drawn.column(1), RuinSheets.BLUE),
                Chart.probabilities("Their risk", "Retention", "Probability that either is ruined")
                        .dots("Fair layers", drawn.column(0), drawn.column(2), RuinSheets.BLUE));
    }
}
