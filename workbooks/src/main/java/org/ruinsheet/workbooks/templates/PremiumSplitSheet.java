package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.kit.SheetBuilder.optional;
import static org.ruinsheet.workbooks.templates.ContinuousBook.amount;
import static org.ruinsheet.workbooks.templates.ContinuousBook.product;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ruinsheet.workbooks.kit.Allowed;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;

/** The two problems of the dissertation's chapter 3: the best split for a layer, and the best layer for a split. */
final class PremiumSplitSheet {
    /** The positions in the grid that the search for each split tries. */
    private static final int[] RETENTIONS = {0, 1, 2, 3, 5};

    private static final int[] LIMITS = {1, 3, 5, 6, 8};

    private PremiumSplitSheet() {}

    static void fill(SheetBuilder sheet, TreatyGrid grid) {
        String best = "RUIN.BESTPREMIUM(" + TreatyModel.with(optional("retention"), optional("limit"), "premium/2")
                + ",reserves,horizon,method)";
        sheet.heading("The safest split for the layer in hand");
        sheet.answer(
                Frame.sentence(
                        "best_premium",
                        "\"Joint ruin is least, at \"&" + Frame.percent("best_premium_ruin")
                                + "&\", when the reinsurer gets \"&" + amount("best_premium")
                                + "&\" a year, or \"&ROUND(100*best_premium/premium,0)&\"% of the premium. It now gets \"&"
                                + amount("reinsurer_premium") + "&\".\""),
                130);
        sheet.output(
                "best_premium", "Safest reinsurer's premium", "=INDEX(" + best + ",1,1)", Format.MONEY, "Per year.");
        sheet.output(
                "best_premium_ruin", "Ruin at the safest split", "=INDEX(" + best + ",1,2)", Format.PROBABILITY, "");
        curves(sheet, grid.retentions());
        bestLayers(sheet, grid);
    }

    private static void curves(SheetBuilder sheet, Range retentions) {
        sheet.heading("The probability that both survive, by split and retention");
        Table table = sheet.table(
                "Reinsurer's share ↓  retention →",
                Axis.inputs("shares", Allowed.SHARE, 0.05, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9));
        Range premiums = premiums(table);
        Axis columns = ContinuousBook.some(retentions, 0, 2, 6);
        List<Chart> charts = new ArrayList<>();
        for (boolean limited : List.of(true, false)) {
            String title = limited ? "With the limit in hand" : "With no limit";
            Block block = table.block(title, columns, Format.PERCENT)
                    .cells((self, row, column) -> "=1-"
                            + TreatyModel.ruin(TreatyModel.with(
                                    self.columns().at(column), limited ? optional("limit") : "\"\"", premiums.at(row))))
                    .shaded()
                    .named(
                            limited ? "split_survival" : "split_survival_unlimited",
                            "Joint survival by split and retention. " + title);
            charts.add(Chart.probabilities(title, "Reinsurer's share of the premium", "Probability that both survive")
                    .along(Format.SHARE_AXIS)
                    .columnsOf(block, "Retention ", RuinSheets.BLUE));
        }
        sheet.charts(charts.toArray(Chart[]::new));
    }

    private static void bestLayers(SheetBuilder sheet, TreatyGrid grid) {
        sheet.heading("The safest layer for each split");
        sheet.note(
                "Each split needs a search of its own, so these try a part of the grid. At its edge, other steps may find a safer layer.");
        Block tried = sheet.table("Amounts", Axis.of("Retentions", "Limits"))
                .block("The search tries every pair of these", Axis.of(1, 2, 3, 4, 5), Format.AMOUNT)
                .cells((self, row, column) -> "="
                        + (row == 0
                                ? grid.retentions().at(RETENTIONS[column])
                                : grid.limits().at(LIMITS[column])));
        Range retentions = tried.body().row(0);
        Range limits = tried.body().row(1);
        sheet.take(1);
        // The dissertation's premiums, as shares of its 1.55.
        double[] shares = DoubleStream.of(0.25, 0.5, 0.775, 1, 1.25)
                .map(premium -> premium / 1.55)
                .toArray();
        Table table = sheet.table("Reinsurer's share", Axis.inputs("layer_shares", Allowed.SHARE, shares));
        Range premiums = premiums(table);
        Block best = table.block("The safest layer", Axis.of("Retention", "Limit", "Ruin"), Format.AMOUNT)
                .arrayPerRow(row -> "=RUIN.BESTTREATY(" + TreatyModel.anyLayer(premiums.at(row)) + ",reserves,horizon,"
                        + retentions + "," + limits + ",\"Survival\",method)")
                .format(2, Format.PROBABILITY)
                .named("split_layers", "The safest retention, limit and ruin, by split");
        table.block("", Axis.of("Edge"), Format.GENERAL)
                .cells((self, row, column) -> "=IF("
                        + TreatyGrid.atAnEdge(
                                best.body().cell(row, 0), best.body().cell(row, 1), retentions, limits)
                        + ",\"yes\",\"no\")");
        String along = "Reinsurer's share of the premium";
        sheet.charts(
                new Chart(Chart.Kind.LINES, "The safest layer", along, "Amount", Format.MONEY)
                        .along(Format.SHARE_AXIS)
                        .add("Retention", table.rows(), best.body().column(0))
                        .add("Limit", table.rows(), best.body().column(1)),
                Chart.probabilities("Ruin under the safest layer", along, "Probability that either is ruined")
                        .along(Format.SHARE_AXIS)
                        .add("Either party", table.rows(), best.body().column(2)));
    }

    private static Range premiums(Table table) {
        return table.block("Per year", Axis.of("Premium"), Format.MONEY)
                .cells((self, row, column) -> "=" + product(self.rows().at(row), "premium"))
                .body();
    }
}
