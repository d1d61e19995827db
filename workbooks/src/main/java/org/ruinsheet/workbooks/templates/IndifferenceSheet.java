package org.ruinsheet.workbooks.templates;

import java.util.stream.IntStream;
import org.ruinsheet.workbooks.kit.Allowed;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.BookBuilder;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;

/** The pairs of reserves that make ruin equally likely, each found along a fixed split, where ruin only falls. */
final class IndifferenceSheet {
    private static final String SHARE = "Line 1's share of the total";
    private static final int TOTALS = 100;

    private final BookBuilder book;
    private final SheetBuilder sheet;

    /** Takes the sheet's place in the workbook. */
    IndifferenceSheet(BookBuilder book) {
        this.book = book;
        sheet = book.sheet("Indifference", "Reserves that are equally safe");
    }

    /**
     * Fills the sheet, and adds its workings at the workbook's end.
     *
     * @param budget splits of the total reserve, a column for each line
     */
    void fill(Range budget) {
        sheet.heading("What total reserve holds either line's ruin to a given level?");
        sheet.note(
                "=" + CommonShockTemplate.WITHIN
                        + "&\", for the Overview's model. The totals are interpolated between the rows of the Workings sheet.\"");
        Table table = sheet.table(
                SHARE,
                Axis.inputs("line_1_shares", Allowed.SHARE, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6));
        Range shares = table.rows();
        Block ruin = workings(shares);
        Block total = table.block(
                        "Total reserve for a ruin probability of",
                        Axis.inputs("ruin_levels", Allowed.SHARE, 0.65, 0.6, 0.55, 0.5, 0.45),
                        Format.MONEY)
                .cells((self, row, column) -> interpolated(
                        ruin.rows(), ruin.body().column(row), self.columns().at(column)))
                .shaded()
                .named("table_totals", "The total reserve for each level of ruin");

        sheet.heading("Which pairs of reserves are those?");
        sheet.note("The best split of a total is where its dashed line touches a curve.");
        Table pairs = sheet.table(SHARE, Axis.percentages(shares));
        Axis levels = Axis.percentages(total.columns());
        Block first = pairs.block("Line 1's reserve", levels, Format.MONEY)
                .cells((self, row, column) -> "=" + total.body().cell(row, column) + "*" + shares.at(row));
        Block second = pairs.block("Line 2's reserve", levels, Format.MONEY)
                .cells((self, row, column) -> "=" + total.body().cell(row, column) + "-"
                        + first.body().cell(row, column));
        Chart chart = new Chart(
                Chart.Kind.LINES, "Indifference curves", "Line 1's reserve", "Line 2's reserve", Format.MONEY);
        for (int column = 0; column < total.columns().size(); column++) {
            chart.add(
                    book.label("\"Ruin \"&ROUND(100*" + total.columns().at(column) + ",2)&\"%\""),
                    first.body().column(column),
                    second.body().column(column));
        }
        sheet.charts(chart.dashed("The total reserve", budget.column(0), budget.column(1), RuinSheets.BLACK));
    }

    private Block workings(Range shares) {
        SheetBuilder workings = book.sheet("Workings", "Workings for the indifference curves");
        workings.heading("How likely is either line's ruin, by the total reserve and its split?");
        Table table = workings.table(
                "Total reserve",
                new Axis(
                        IntStream.range(0, TOTALS)
                                .mapToObj(k -> "=(claim_mean_1+claim_mean_2)*(1.06^" + k + "-1)")
                                .toList(),
                        Format.MONEY,
                        "",
                        null));
        return table.block(SHARE, Axis.percentages(shares), Format.PROBABILITY)
                .arrayPerColumn(column -> "=RUIN.PROB(model," + table.rows() + "*({0,1}+{1,-1}*" + shares.at(column)
                        + "),horizon,\"any\",method)")
                .shadedAsRisk();
    }

    /** Ruin falls about exponentially, so its logarithm is interpolated. */
    private static String interpolated(Range totals, Range ruin, Range level) {
        String row = "MATCH(" + level + "," + ruin + ",-1)";
        String total = "INDEX(" + totals + "," + row + ")";
        String above = "INDEX(" + ruin + "," + row + ")";
        return "=IF(" + ruin.at(0) + "<=" + level + ",0," + total + "+(INDEX(" + totals + "," + row + "+1)-" + total
                + ")*LN(" + level + "/" + above + ")/LN(INDEX(" + ruin + "," + row + "+1)/" + above + "))";
    }
}
