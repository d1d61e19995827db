package org.ruinsheet.workbooks.templates;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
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

/** The sheets that compare four cases, from independent lines to lines that have all their claims in common. */
final class ShockCases {
    private static final String CLAIMS = "Number of claims";
    private static final String SHARE = "Share of claims from shocks";
    private static final String EITHER = "Either line is ruined";
    private static final String BOTH = "Both are ruined";
    private static final Axis CASES = Axis.of("Case 1", "Case 2", "Case 3", "Case 4");
    private static final int STEPS = 12;

    private final BookBuilder book;
    private final Range shares;
    private final Range counts;

    /** Adds the sheet of ruin probabilities, whose headings the others follow. */
    ShockCases(BookBuilder book) {
        this.book = book;
        SheetBuilder sheet = book.sheet("Shocks", "What common shocks do to ruin");
        sheet.note("Each line has as many claims in all four cases. Only the share of them that shocks bring differs.");
        sheet.heading("How wrong is it, in the long run, to treat the lines as independent?");
        sheet.note(
                "Independence gives the most for either line's ruin, and the least for both. The other bounds are the lines' own"
                        + " probabilities: the paper's (27) and (28).");
        Table ultimate = sheet.table("Case", CASES);
        shares = ultimate.alongside("Shocks", "Share", Axis.inputs("case_shares", Allowed.SHARE, 0, 0.25, 0.75, 1));
        bounds(ultimate);

        sheet.heading("How does the risk build up, claim by claim?");
        sheet.note(
                "Claims are counted over both lines, a shock as one. The last two columns are for the Overview's share.");
        Table table = sheet.table(
                CLAIMS, Axis.inputs("claim_counts", Allowed.COUNT, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 75, 100));
        counts = table.rows();
        Block either =
                byClaims(table, EITHER, Format.PROBABILITY, "PROB", "\"any\"").named("table_either", EITHER);
        Block both =
                byClaims(table, BOTH, Format.PROBABILITY, "PROB", "\"all\"").named("table_both", BOTH);
        Block own = table.block("One line is ruined", Axis.of("Line 1", "Line 2"), Format.PROBABILITY)
                .cells((self, row, column) ->
                        "=RUIN.PROB(model,reserves," + counts.at(row) + "&\" claims\"," + (column + 1) + ",method)")
                .named("table_own", "Each line's own ruin");
        either.shadedAsRisk(both, own);
        sheet.charts(withOwn(either, EITHER, own), withOwn(both, BOTH, own));
    }

    private static void bounds(Table table) {
        Block own = table.block("One line is ruined", Axis.of("Line 1", "Line 2"), Format.PROBABILITY)
                .cells((self, row, column) -> ultimate(row, String.valueOf(column + 1)))
                .named("ultimate_own", "Each line's own ruin, in the long run");
        IntFunction<String> product =
                row -> own.body().cell(row, 0) + "*" + own.body().cell(row, 1);
        Axis columns = Axis.of("At least", "Exactly", "At most");
        Block either = table.block(EITHER, columns, Format.PROBABILITY)
                .cells((self, row, column) -> List.of(
                                "=MAX(" + own.body().row(row) + ")",
                                ultimate(row, "\"any\""),
                                "=SUM(" + own.body().row(row) + ")-" + product.apply(row))
                        .get(column))
                .named("ultimate_either", EITHER + " in the long run, with bounds");
        Block both = table.block(BOTH, columns, Format.PROBABILITY)
                .cells((self, row, column) -> List.of(
                                "=" + product.apply(row),
                                ultimate(row, "\"all\""),
                                "=MIN(" + own.body().row(row) + ")")
                        .get(column))
                .named("ultimate_both", BOTH + " in the long run, with bounds");
        own.shadedAsRisk(either, both);
    }

    private static String ultimate(int index, String event) {
        return "=RUIN.PROB(" + model(index) + ",reserves,\"ultimate\"," + event + ",method)";
    }

    /** The name of a case's model text; cases count from 0. */
    static String model(int index) {
        return "model_case_" + (index + 1);
    }

    private Block byClaims(Table table, String title, Format format, String function, String arguments) {
        return table.block(title, CASES, format)
                .cells((self, row, column) -> "=RUIN." + function + "(" + model(column) + ",reserves," + counts.at(row)
                        + "&\" claims\"," + arguments + ",method)");
    }

    private Chart withOwn(Block block, String title, Block own) {
        return byCase(Chart.probabilities(title, CLAIMS, RuinSheets.RUIN), block)
                .dashed("Line 1's own", counts, own.body().column(0), RuinSheets.BLACK)
                .dashed("Line 2's own", counts, own.body().column(1), "7F7F7F");
    }

    private static Chart byCase(Chart chart, Block block) {
        for (int column = 0; column < block.columns().size(); column++) {
            chart.add("Case " + (column + 1), block.rows(), block.body().column(column));
        }
        return chart;
    }

    /** A formula for the line that says what the cases are. */
    private String legend() {
        return IntStream.range(0, shares.size())
                .mapToObj(k -> "ROUND(100*" + shares.at(k) + ",1)&\"% in case " + (k + 1))
                .collect(Collectors.joining(", \"&", "=\"" + SHARE + ": \"&", ".\""));
    }

    void atRuin() {
        SheetBuilder sheet = book.sheet("At ruin", "What is lacking, and what is left, at the first ruin");
        sheet.note(legend());
        sheet.heading("What does it cost today to make good the first deficit?");
        sheet.note("The expected present value of the deficit, counted as zero where no line is ruined by that claim.");
        Block deficit = penalty(sheet.table(CLAIMS, Axis.following(counts)), "Discounted deficit", "Deficit")
                .named("table_deficit", "The discounted deficit");
        sheet.charts(amounts(deficit, "The discounted deficit"));
        sheet.heading("When only one line is ruined, could the other bail it out?");
        sheet.note(
                "The expected present value of the two surpluses together. Above zero, the other line has enough on average.");
        Table table = sheet.table(CLAIMS, Axis.following(counts));
        Chart[] charts = new Chart[2];
        for (int line = 1; line <= 2; line++) {
            String title = "Total surplus if only line " + line + " is ruined";
            charts[line - 1] = amounts(
                    penalty(table, title, "TotalSurplus(ruined=[" + line + "])").named("table_surplus_" + line, title),
                    title);
        }
        sheet.charts(charts);
    }

    private Block penalty(Table table, String title, String penalty) {
        return byClaims(table, title, Format.MONEY, "PENALTY", "\"" + penalty + "\",discount")
                .shaded();
    }

    private static Chart amounts(Block block, String title) {
        return byCase(new Chart(Chart.Kind.LINES, title, CLAIMS, "Expected present value", Format.MONEY), block);
    }

    /** Adds the sheet of splits of the total reserve, and returns those splits, a column for each line. */
    Range allocation() {
        SheetBuilder sheet = book.sheet("Allocation", "The best split of the capital");
        sheet.note(legend());
        sheet.heading("Which split of the total reserve is best?");
        sheet.note("=" + CommonShockTemplate.WITHIN
                + "&\", for a total of \"&total_reserve&\". The answer depends on what is to be avoided.\"");
        Table best = sheet.table("Case", CASES);
        best(best, "Least ruin of either", "\"any\",method", "Ruin")
                .named("best_either", "The best split against either's ruin");
        best(best, "Least ruin of both", "\"all\",method", "Ruin")
                .named("best_both", "The best split against the ruin of both");
        best(best, "Least discounted deficit", "\"any\",method,\"Deficit\",discount", "Deficit")
                .format(2, Format.MONEY)
                .named("best_deficit", "The split with the least deficit");
        sheet.note(
                "Read the last block with care: only the first ruin counts, so it pays to let the line with small claims fail early.");

        sheet.heading("How much does the split matter?");
        Table table = sheet.table(
                "Line 1's reserve",
                new Axis(
                        IntStream.rangeClosed(0, STEPS)
                                .mapToObj(k -> "=total_reserve*(" + k + "/" + STEPS + ")")
                                .toList(),
                        Format.MONEY,
                        "",
                        null));
        Block rest = table.block("Line 2", Axis.of("Reserve"), Format.MONEY)
                .cells((self, row, column) -> "=total_reserve-" + self.rows().at(row));
        Range splits = table.rows().to(rest.body());
        sheet.charts(bySplit(table, splits, EITHER, "any"), bySplit(table, splits, BOTH, "all"));
        return splits;
    }

    private static Block best(Table table, String title, String arguments, String value) {
        return table.block(title, Axis.of("Line 1", "Line 2", value), Format.MONEY)
                .arrayPerRow(row -> "=RUIN.BESTRESERVES(" + model(row) + ",total_reserve,horizon," + arguments + ")")
                .format(2, Format.PROBABILITY);
    }

    private static Chart bySplit(Table table, Range splits, String title, String event) {
        Block block = table.block(title, CASES, Format.PROBABILITY)
                .arrayPerColumn(
                        column -> "=RUIN.PROB(" + model(column) + "," + splits + ",horizon,\"" + event + "\",method)")
                .shadedAsRisk()
                .named("split_" + event, title + ", by the split");
        return byCase(Chart.probabilities(title, "Line 1's part of the total reserve", RuinSheets.RUIN), block);
    }

    /** Each case's share of claims from shocks. */
    Range shares() {
        return shares;
    }
}
