package org.ruinsheet.workbooks.kit;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Area;

/**
 * Some columns of a table. Each way of filling it takes the formula as a function of the block, for its headings.
 *
 * @param rows the table's row headings
 * @param columns this block's column headings
 */
public record Block(Canvas canvas, Range rows, Range columns, Range body, Format format) {
    /** The content for a row and a column of a block, counted from 0. */
    public interface Content {
        @Nullable
        Object at(Block block, int row, int column);
    }

    /** One array formula for the whole block. */
    public Block array(Function<Block, String> formula) {
        canvas.array(body, formula.apply(this));
        return this;
    }

    /** An array formula for each row. */
    public Block arrayPerRow(IntFunction<String> formula) {
        IntStream.range(0, rows.size()).forEach(row -> canvas.array(body.row(row), formula.apply(row)));
        return this;
    }

    /** An array formula for each column. */
    public Block arrayPerColumn(IntFunction<String> formula) {
        IntStream.range(0, columns.size()).forEach(column -> canvas.array(body.column(column), formula.apply(column)));
        return this;
    }

    /** An array formula for each cell, for one that does arithmetic on arrays. */
    public Block arrayPerCell(Content formula) {
        forEach((row, column) -> canvas.array(body.cell(row, column), String.valueOf(formula.at(this, row, column))));
        return this;
    }

    /** A plain formula or a value for each cell. */
    public Block cells(Content content) {
        return cells(Look.VALUE, content);
    }

    public Block cells(Look look, Content content) {
        forEach((row, column) -> canvas.put(body.cell(row, column), content.at(this, row, column), look, format));
        return this;
    }

    /** Gives one column a format of its own. */
    public Block format(int column, Format other) {
        canvas.style(body.column(column), Look.VALUE, other, false);
        return this;
    }

    /** A colour scale for values of which more is worse, shared with any blocks to the right. */
    public Block shadedAsRisk(Block... others) {
        canvas.shade(with(others), "F2A488");
        return this;
    }

    /** A colour scale for other values. */
    public Block shaded(Block... others) {
        canvas.shade(with(others), "9CC3E6");
        return this;
    }

    private Range with(Block... others) {
        return Arrays.stream(others).map(Block::body).reduce(body, Range::to);
    }

    public Block named(String name, String label) {
        canvas.book().name(name, label, body);
        return this;
    }

    private void forEach(Area.Visitor visitor) {
        new Area(0, 0, 0, rows.size() - 1, columns.size() - 1).forEach(visitor);
    }
}
