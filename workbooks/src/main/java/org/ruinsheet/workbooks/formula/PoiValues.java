package org.ruinsheet.workbooks.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.AreaEvalBase;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** Converts the arguments and the result of one call to POI. An error that passes through keeps its reason. */
final class PoiValues {
    private final Cells cells;
    private final Map<String, CellError> errors = new HashMap<>();

    PoiValues(Cells cells) {
        this.cells = cells;
    }

    ValueEval toPoi(@Nullable Object value) {
        if (value instanceof Double number) {
            return new NumberEval(number);
        }
        if (value instanceof String text) {
            return new StringEval(text);
        }
        if (value instanceof Boolean truth) {
            return BoolEval.valueOf(truth);
        }
        if (value instanceof CellError error) {
            errors.putIfAbsent(error.code(), error);
            String code = CellError.CODES.contains(error.code()) ? error.code() : "#VALUE!";
            return ErrorEval.valueOf(FormulaError.forString(code).getCode());
        }
        if (value instanceof Area area) {
            return new Range(area);
        }
        if (value instanceof Object[][] array) {
            ValueEval[] entries = Arrays.stream(array)
                    .flatMap(Arrays::stream)
                    .map(this::toPoi)
                    .toArray(ValueEval[]::new);
            return new CacheAreaEval(0, 0, array.length - 1, array[0].length - 1, entries);
        }
        return BlankEval.instance;
    }

    @Nullable
    Object fromPoi(ValueEval value) {
        if (value instanceof NumberEval number) {
            return Values.finite(number.getNumberValue());
        }
        if (value instanceof StringEval text) {
            return LongTexts.counted(text.getStringValue());
        }
        if (value instanceof BoolEval truth) {
            return truth.getBooleanValue();
        }
        if (value instanceof ErrorEval error) {
            if (!CellError.CODES.contains(error.getErrorString())) {
                throw new UnsupportedFormulaException("A function is not supported with these arguments.");
            }
            return errors.getOrDefault(error.getErrorString(), new CellError(error.getErrorString(), ""));
        }
        if (value instanceof Range range) {
            return range.area;
        }
        if (value instanceof TwoDEval array) {
            @Nullable Object[][] entries = Values.allocate(array.getHeight(), array.getWidth());
            for (int row = 0; row < entries.length; row++) {
                for (int column = 0; column < entries[row].length; column++) {
                    entries[row][column] = fromPoi(array.getValue(row, column));
                }
            }
            return entries;
        }
        return null;
    }

    /** Reads its cells only when asked, so that a lookup depends on no more than it looks at. */
    private final class Range extends AreaEvalBase {
        private final Area area;

        Range(Area area) {
            super(area.firstRow(), area.firstColumn(), area.lastRow(), area.lastColumn());
            this.area = area;
        }

        @Override
        public ValueEval getRelativeValue(int row, int column) {
            return toPoi(cells.value(area.sheet(), area.firstRow() + row, area.firstColumn() + column));
        }

        @Override
        public ValueEval getRelativeValue(int sheet, int row, int column) {
            return getRelativeValue(row, column);
        }

        @Override
        public AreaEval offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
            return new Range(area.part(firstRow, firstColumn, lastRow - firstRow + 1, lastColumn - firstColumn + 1));
        }

        @Override
        public TwoDEval getRow(int row) {
            return new Range(area.part(row, 0, 1, area.columns()));
        }

        @Override
        public TwoDEval getColumn(int column) {
            return new Range(area.part(0, column, area.rows(), 1));
        }

        @Override
        public boolean isSubTotal(int row, int column) {
            return cells.isSubtotal(area.sheet(), area.firstRow() + row, area.firstColumn() + column);
        }

        @Override
        public boolean isRowHidden(int row) {
            return cells.isHidden(area.sheet(), area.firstRow() + row);
        }
    }
}
