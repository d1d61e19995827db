package org.ruinsheet.workbooks.templates;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;
import org.ruinsheet.workbooks.templates.TreatyGrid.Column;

/** Risk against profit, as in Figures 2 to 4 and Table 1 of the dissertation's chapter 4. */
final class ProfitSheets {
    private static final int LEVELS = 8;
    private static final String RISK = "Probability that either is ruined";
    private static final String PALE = "9FB3C8";
    private static final List<String> PARTIES = List.of("Cedent", "Reinsurer", "Total");

    private final TreatyGrid grid;
    private final List<Range> profits;
    private final List<Range> frontiers = new ArrayList<>();

    /** @param data a sheet for the charts' points */
    ProfitSheets(TreatyGrid grid, SheetBuilder data) {
        this.grid = grid;
        Range ruin = grid.column(Column.RUIN);
        data.heading("The efficient frontiers");
        data.note(
                "For each frontier the treaties are taken from the safest up, and a row repeats the one before unless its treaty earns more."
                        + " So the lines have no gaps, however many treaties are efficient.");
        Table table = data.table(
                "Number", Axis.of(IntStream.rangeClosed(1, ruin.size()).boxed().toArray()));
        Range total = table.block("Total", Axis.of("Profit"), Format.MONEY)
                .cells((self, row, column) ->
                        "=" + grid.column(Column.CEDENT_PROFIT).at(row) + "+"
                                + grid.column(Column.REINSURER_PROFIT).at(row))
                .body();
        Range sorted = table.block("In order", Axis.of("Ruin"), Format.PROBABILITY)
                .cells((self, row, column) ->
                        "=SMALL(" + ruin + "," + self.rows().at(row) + ")")
                .body();
        profits = List.of(grid.column(Column.CEDENT_PROFIT), grid.column(Column.REINSURER_PROFIT), total);
        for (int party = 0; party < PARTIES.size(); party++) {
            Range profit = profits.get(party);
            frontiers.add(table.block(PARTIES.get(party), Axis.of("Ruin", "Profit"), Format.MONEY)
                    .arrayPerCell((self, row, column) -> column == 1
                            ? "=MAX(" + grid.upTo(sorted.at(row), profit) + ")"
                            : "=MIN(IF(" + profit + ">=" + self.body().cell(row, 1) + "," + ruin + ",\"\"))")
                    .format(0, Format.PROBABILITY)
                    .body());
        }
    }

    /** A formula's text for Sharpe ratios, of which a treaty that cannot be ruined has none. */
    static String ratios(TreatyGrid grid, Column column) {
        return "IF(ISNUMBER(" + grid.column(column) + ")," + grid.column(column) + ",\"\")";
    }

    void profit(SheetBuilder sheet) {
        Range ruin = grid.column(Column.RUIN);
        sheet.note(
                "Profit is expected over the horizon, given that both survive. Each dot is a layer of the Survival sheet;"
                        + " on the efficient frontier, more profit can be had only for more risk.");

        sheet.heading("The layer with the most profit at each level of risk");
        sheet.note(
                "The parties agree on the safest layer. As they accept more risk, the cedent tends to want more cover and the reinsurer less.");
        sheet.output(
                "ruin_ceiling_used",
                "Most ruin to accept, in use",
                "=IF(ruin_ceiling=\"\",MIN(1,1.1*best_ruin),ruin_ceiling)",
                Format.PROBABILITY,
                "For the Overview. The levels below run from the safest layer to the riskiest.");
        // Squares put more levels near the safest layer, where the choice is made.
        Object[] levels = IntStream.range(0, LEVELS)
                .mapToObj(i -> i == LEVELS - 1
                        ? "=MAX(" + ruin + ")"
                        : "=best_ruin+(MAX(" + ruin + ")-best_ruin)*(" + i + "/" + (LEVELS - 1) + ")^2")
                .toArray();
        Table table = sheet.table("Ruin at most", new Axis(List.of(levels), Format.PROBABILITY, "risk_levels", null));
        for (int party = 0; party < PARTIES.size(); party++) {
            Range profit = profits.get(party);
            List<Range> shown = List.of(grid.column(Column.RETENTION), grid.column(Column.LIMIT), profit);
            String name = PARTIES.get(party).toLowerCase(Locale.ROOT);
            table.block(PARTIES.get(party), Axis.of("Retention", "Limit", "Profit"), Format.AMOUNT)
                    .arrayPerCell((self, row, column) ->
                            "=" + grid.best(grid.upTo(self.rows().at(row), profit), shown.get(column)))
                    .format(2, Format.MONEY)
                    .named("efficient_" + name, "Retention, limit and profit by level of risk: " + name);
        }
        sheet.heading("Each party's profit against the risk");
        sheet.charts(scatter(0, "The cedent's profit"));
        sheet.charts(scatter(1, "The reinsurer's profit"));
        sheet.heading("Their total profit against the risk");
        sheet.note(
                "The total can be highest where one party gains at the other's cost. The Fair sheet ties profits to the premium split.");
        sheet.charts(scatter(2, "The total profit"));
    }

    private Chart scatter(int party, String title) {
        Range frontier = frontiers.get(party);
        return new Chart(Chart.Kind.LINES, title, RISK, "Expected profit", Format.MONEY)
                .along(Format.RISK_AXIS)
                .dots("Every layer", grid.column(Column.RUIN), profits.get(party), PALE)
                .add("Efficient frontier", frontier.column(0), frontier.column(1));
    }

    void sharpe(SheetBuilder sheet) {
        sheet.note(
                "The Sharpe ratio here is a party's expected profit, given that both survive, over the probability that either is ruined.");
        sheet.answer(
                Frame.sentence(
                        "best_ruin",
                        "IF(ISNUMBER(INDEX(aim_layers,2,1)),\"The ratio is highest for the cedent with \"&"
                                + TreatyModel.words("INDEX(aim_layers,2,1)", "INDEX(aim_layers,2,2)")
                                + "&\", and for the reinsurer with \"&"
                                + TreatyModel.words("INDEX(aim_layers,3,1)", "INDEX(aim_layers,3,2)")
                                + "&\".\",\"No layer has any risk of ruin, so none has a ratio.\")"),
                100);
        List<Chart> charts = new ArrayList<>();
        for (Column ratio : List.of(Column.CEDENT_SHARPE, Column.REINSURER_SHARPE)) {
            String party = ratio == Column.CEDENT_SHARPE ? "cedent" : "reinsurer";
            String title = "The " + party + "'s Sharpe ratio";
            grid.map(
                            sheet.heading(title),
                            "Darker is better",
                            Format.MONEY,
                            (self, row, column) -> "=" + grid.at(ratio, row, column))
                    .shaded()
                    .named("sharpe_" + party, title + " by retention and limit");
            charts.add(new Chart(Chart.Kind.LINES, title, RISK, "Sharpe ratio", Format.MONEY)
                    .along(Format.RISK_AXIS)
                    .dots("Every layer", grid.column(Column.RUIN), grid.column(ratio), RuinSheets.BLUE));
        }
        sheet.heading("The ratios against the risk");
        charts.forEach(sheet::charts);
    }
}
