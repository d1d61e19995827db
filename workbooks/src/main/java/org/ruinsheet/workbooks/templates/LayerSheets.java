package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.templates.DependentLayersTemplate.CASES;
import static org.ruinsheet.workbooks.templates.DependentLayersTemplate.KEYS;
import static org.ruinsheet.workbooks.templates.DependentLayersTemplate.UNRELATED;
import static org.ruinsheet.workbooks.templates.DependentLayersTemplate.losses;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ruinsheet.workbooks.kit.Allowed;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.BookBuilder;
import org.ruinsheet.workbooks.kit.Chart;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;
import org.ruinsheet.workbooks.kit.Table;

/** The sheets of the dependent-layers template that compare its three cases. */
record LayerSheets(BookBuilder book) {
    private static final String GREY = "7F7F7F";
    private static final Format FINE = new Format("0.000%");
    private static final Format RATIO = new Format("[>=1000]#,##0;[>=100]0.0;0.000");

    /** The three cases, and last the layers treated as unrelated. */
    private static final List<String> MODELS =
            Stream.concat(KEYS.stream(), Stream.of("unrelated")).toList();

    private static final List<String> HEADINGS = List.of("Indep. claims", "Dep. claims", "Same risk", "Unrelated");

    void cases() {
        SheetBuilder sheet = book.sheet("Cases", "Three ways in which layers depend on each other");
        sheet.heading("How much of the risk does an assumption of independence miss?");
        sheet.note(
                "Each layer has the same law in every row. Both pay: how many times likelier that is than for unrelated layers, which have events of their own.");
        Table table = sheet.table(
                "An event's two claims",
                Axis.of(Stream.concat(CASES.stream(), Stream.of(UNRELATED)).toArray()));
        Block dependence = table.block("Dependence", Axis.of("Correl.", "Both pay"), RATIO)
                .arrayPerRow(row -> "=RUIN.DEPENDENCE(layers_" + MODELS.get(row) + ")")
                .named("case_dependence", "Correlation and ratio, by case");
        Block risk = table.block("The total", Axis.of("VaR", "TVaR"), Format.MONEY)
                .cells((self, row, column) ->
                        "=RUIN." + (column == 0 ? "VAR" : "TVAR") + "(total_" + MODELS.get(row) + ",level,method)")
                .named("case_risks", "Value at risk and tail value at risk, by case");
        table.block("Error if taken as unrelated", Axis.of("VaR", "TVaR"), Format.PERCENT)
                .cells((self, row, column) -> "=IF(" + risk.body().cell(row, column) + "=0,\"\","
                        + risk.body().cell(CASES.size(), column) + "/"
                        + risk.body().cell(row, column) + "-1)");
        sheet.charts(
                new Chart(Chart.Kind.BARS, "Correlation of the layers' losses", "Case", "Correlation", RATIO)
                        .add("Correlation", table.rows(), dependence.body().column(0)),
                new Chart(Chart.Kind.BARS, "Risk of the total", "Case", "Amount", Format.MONEY)
                        .add("Value at risk", table.rows(), risk.body().column(0))
                        .add("Tail value at risk", table.rows(), risk.body().column(1)));
    }

    void total() {
        SheetBuilder sheet = book.sheet("Total", "The total of both layers");
        sheet.heading("How likely is each total, and how far off is independence?");
        sheet.note(
                "The curves look alike, since most periods cost nothing. The last columns show how many times likelier a larger total is than for unrelated layers.");
        Table table = sheet.table(
                "Total", Axis.inputs("totals", Allowed.AMOUNT, 0, 2, 4, 6, 8, 9.9, 10, 12, 14, 16, 18, 19.9, 20, 25));
        Block cdf = table.block("Probability of at most this total", Axis.of(HEADINGS.toArray()), FINE)
                .arrayPerColumn(column -> "=RUIN.CDF(total_" + MODELS.get(column) + ",totals,method)")
                .named("total_cdf", "The distribution of the total, by case");
        Range unrelated = cdf.body().column(CASES.size());
        table.block("A larger total, against unrelated", caseColumns(), new Format("0.0"))
                .cells((self, row, column) -> "=IF(" + unrelated.at(row) + ">0.999999,\"\",(1-"
                        + cdf.body().cell(row, column) + ")/(1-" + unrelated.at(row) + "))")
                .shadedAsRisk();
        sheet.charts(
                Chart.probabilities("Two risks", "Total", "Probability of at most this")
                        .add(CASES.get(0), table.rows(), cdf.body().column(0))
                        .add(CASES.get(1), table.rows(), cdf.body().column(1))
                        .dashed(UNRELATED, table.rows(), unrelated, GREY),
                Chart.probabilities("Two layers of one risk", "Total", "Probability of at most this")
                        .add(CASES.get(2), table.rows(), cdf.body().column(2))
                        .dashed(UNRELATED, table.rows(), unrelated, GREY));
    }

    void remote() {
        SheetBuilder sheet = book.sheet("Remote layers", "Does dependence fade as the layers move up?");
        sheet.heading("Both layers pay");
        sheet.note(
                "Each figure is a joint probability over the product of the two single ones, so 1 means unrelated. The layers keep their limits and their distance.");
        Table table = sheet.table(
                "Lower retention", Axis.inputs("lower_retentions", Allowed.AMOUNT, 0, 10, 20, 30, 40, 60, 80, 100));
        Range retentions = table.block("Retention", Axis.of("Layer 1", "Layer 2"), Format.AMOUNT)
                .cells((self, row, column) ->
                        "=" + self.rows().at(row) + "+retention_" + (column + 1) + "-MIN(retention_1,retention_2)")
                .body();
        Block.Content pair = (self, row, column) -> losses("claims_" + KEYS.get(column), retentions.row(row), "limits");
        Block pay = table.block("Against unrelated layers", caseColumns(), RATIO)
                .cells((self, row, column) -> "=INDEX(RUIN.DEPENDENCE(" + pair.at(self, row, column) + "),1,2)")
                .named("ratio_both_pay", "Both layers pay, against unrelated layers");
        growth(sheet, pay);

        sheet.heading("Both layers pay more than a threshold");
        sheet.input("threshold", "Threshold", 2, Allowed.AMOUNT, "For each layer's losses in a period.");
        growth(
                sheet,
                following(sheet, table)
                        .cells((self, row, column) ->
                                "=INDEX(RUIN.DEPENDENCE(" + pair.at(self, row, column) + ",threshold,method),1,2)")
                        .named("ratio_both_exceed", "Both layers exceed the threshold, against unrelated layers"));

        sheet.heading("Layer 1 pays nothing, and layer 2 one unit");
        Range none = sheet.text("Layer 1 pays", 0, 1);
        Range unit = sheet.input(
                "span",
                "Layer 2 pays",
                1,
                Allowed.POSITIVE,
                "Each claim to a layer is rounded up to a multiple of this.");
        Block single = following(sheet, table)
                .cells((self, row, column) -> "=RUIN.PMF(" + pair.at(self, row, column) + "," + none.to(unit)
                        + ",lattice)"
                        + "/RUIN.PMF(" + losses("claim", retentions.cell(row, 0), "INDEX(limits,1)") + ",0,lattice)"
                        + "/RUIN.PMF(" + losses("claim", retentions.cell(row, 1), "INDEX(limits,2)") + ",span,lattice)")
                .named("ratio_one_pays", "Only layer 2 pays, against unrelated layers");
        sheet.charts(lines("Only layer 2 pays", single, 0, 1, 2));
    }

    private static Block following(SheetBuilder sheet, Table first) {
        return sheet.table("Lower retention", Axis.following(first.rows()))
                .block("Against unrelated layers", caseColumns(), RATIO);
    }

    /** Independent claims level off, far below the other two cases. */
    private static void growth(SheetBuilder sheet, Block ratios) {
        sheet.charts(lines("Common events alone", ratios, 0), lines("Dependent claims too", ratios, 1, 2));
    }

    private static Chart lines(String title, Block ratios, int... cases) {
        Chart chart = new Chart(Chart.Kind.LINES, title, "Lower retention", "Times as likely as if unrelated", RATIO);
        Arrays.stream(cases)
                .forEach(k ->
                        chart.add(CASES.get(k), ratios.rows(), ratios.body().column(k)));
        return chart;
    }

    private static Axis caseColumns() {
        return Axis.of(HEADINGS.subList(0, CASES.size()).toArray());
    }
}
