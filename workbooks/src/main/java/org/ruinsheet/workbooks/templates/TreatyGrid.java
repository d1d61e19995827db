package org.ruinsheet.workbooks.templates;

import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Block;
import org.ruinsheet.workbooks.kit.Canvas;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Look;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;

/**
 * One call of RUIN.FRONTIER, laid out as a list, and the formulas that look values up in it.
 *
 * @param body a row for each retention and limit, with the limit varying fastest
 */
record TreatyGrid(Range retentions, Range limits, Range body) {
    private static final List<Format> FORMATS = List.of(
            Format.AMOUNT,
            Format.AMOUNT,
            Format.PROBABILITY,
            Format.MONEY,
            Format.MONEY,
            Format.MONEY,
            Format.MONEY,
            Format.GENERAL,
            Format.GENERAL,
            Format.GENERAL);

    /** The columns of RUIN.FRONTIER that are looked up. */
    enum Column {
        RETENTION(0),
        LIMIT(1),
        RUIN(2),
        CEDENT_PROFIT(3),
        REINSURER_PROFIT(4),
        CEDENT_SHARPE(5),
        REINSURER_SHARPE(6);

        private final int position;

        Column(int position) {
            this.position = position;
        }
    }

    /** Fills a sheet with the list, whose layer is a placeholder so that changing the treaty in hand costs nothing. */
    static TreatyGrid on(SheetBuilder sheet, Range retentions, Range limits) {
        sheet.note(
                "The result of RUIN.FRONTIER, which the other sheets look up. A treaty is efficient for a party (1) if no other"
                        + " gives it as much profit at less risk, or more at the same. Fair marks the limit nearest to the fair one.");
        int count = retentions.size() * limits.size();
        Range body = sheet.list(
                "=RUIN.FRONTIER(" + TreatyModel.anyLayer("reinsurer_premium") + ",reserves,horizon," + retentions + ","
                        + limits + ",method)",
                count,
                FORMATS);
        Canvas canvas = sheet.canvas();
        IntStream.range(1, Canvas.COLUMNS).forEach(column -> canvas.sheet().setColumnWidth(column, 256 * 12));
        int first = body.area().firstRow();
        canvas.put(canvas.range(first - 1, 0, 1, 1), "Layer", Look.AXIS, Format.GENERAL);
        for (int row = 0; row < count; row++) {
            canvas.put(
                    canvas.range(first + row, 0, 1, 1),
                    "=" + TreatyModel.words(body.cell(row, 0), body.cell(row, 1)),
                    Look.AXIS,
                    Format.GENERAL);
        }
        return new TreatyGrid(retentions, limits, body);
    }

    /** A formula's text for whether a layer lies on the border of a grid, so that a better one may lie beyond. */
    static String atAnEdge(Object retention, Object limit, Object retentions, Object limits) {
        return "OR(" + retention + "=MIN(" + retentions + ")," + retention + "=MAX(" + retentions + ")," + limit
                + "=MIN(" + limits + ")," + limit + "=MAX(" + limits + "))";
    }

    Range column(Column column) {
        return body.column(column.position);
    }

    /** One treaty's value, by the positions of its retention and its limit. */
    Range at(Column column, int retention, int limit) {
        return column(column).at(retention * limits.size() + limit);
    }

    /** A formula's text for the total profit of each treaty. Like those below, it needs an array formula. */
    String totalProfit() {
        return "(" + column(Column.CEDENT_PROFIT) + "+" + column(Column.REINSURER_PROFIT) + ")";
    }

    /** Scores that count only for the treaties whose ruin is at most a level. */
    String upTo(Object ruin, Object scores) {
        return "IF(" + column(Column.RUIN) + "<=" + ruin + "," + scores + ",\"\")";
    }

    /** A value of the first treaty with the highest score, or "none" if no treaty has a score. */
    String best(Object scores, Object values) {
        return "IF(ISERROR(" + body.cell(0, 0) + ")," + body.cell(0, 0) + ",IFERROR(INDEX(" + values + ",MATCH(MAX("
                + scores + ")," + scores + ",0)),\"none\"))";
    }

    /** A table of retentions down and limits across. */
    Block map(SheetBuilder sheet, String title, Format format, Block.Content content) {
        return sheet.table("Retention ↓  limit →", Axis.following(retentions))
                .block(title, Axis.following(limits), format)
                .cells(content);
    }
}
