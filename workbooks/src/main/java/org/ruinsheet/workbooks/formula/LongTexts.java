package org.ruinsheet.workbooks.formula;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.NumericValueEval;
import org.apache.poi.ss.formula.eval.StringValueEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.ruinsheet.workbooks.files.Memory;

/** Keeps the texts that formulas make within the heap. */
final class LongTexts {
    /** As long as a model text may be, which is far more than a cell holds. */
    static final int MOST_LETTERS = 1_000_000;

    static final CellError TOO_LONG =
            new CellError("#VALUE!", "A text would be longer than " + MOST_LETTERS + " characters.");

    /** The heap is looked at whenever this many more letters have been made. */
    private static final long BATCH = 1 << 22;

    private static final AtomicLong MADE = new AtomicLong();

    private LongTexts() {}

    /** Notes a new text, and fails before more of them could fill the heap. */
    static String counted(String text) {
        long made = MADE.addAndGet(text.length());
        if (made / BATCH != (made - text.length()) / BATCH) {
            Memory.requireFree(8 * BATCH, "The formulas make very much text");
        }
        return text;
    }

    /** The letters that a function would put together, which POI does before it looks at their number. */
    static double letters(String function, ValueEval[] operands) {
        return switch (function) {
            case "SUBSTITUTE" -> operands.length > 3 ? sum(operands, 0, LongTexts::letters) : substituted(operands);
            case "CONCAT", "CONCATENATE" -> sum(operands, 0, LongTexts::letters);
            case "TEXTJOIN" -> operands.length < 3 ? 0 : joined(operands);
            default -> 0;
        };
    }

    private static double substituted(ValueEval[] operands) {
        String text = text(operands[0]);
        String old = text(operands[1]);
        int places = old.isEmpty() ? 0 : (text.length() - text.replace(old, "").length()) / old.length();
        return text.length() + places * (letters(operands[2]) - old.length());
    }

    private static double joined(ValueEval[] operands) {
        double gap = sum(operands[0], LongTexts::letters) / sum(operands[0], any -> 1);
        boolean keepsBlanks = operands[1] instanceof NumericValueEval skips && skips.getNumberValue() == 0;
        return sum(operands, 2, value -> keepsBlanks || letters(value) > 0 ? letters(value) + gap : 0) - gap;
    }

    private static double sum(ValueEval[] operands, int from, ToDoubleFunction<ValueEval> each) {
        return Arrays.stream(operands, from, operands.length)
                .mapToDouble(operand -> sum(operand, each))
                .sum();
    }

    private static double sum(ValueEval operand, ToDoubleFunction<ValueEval> each) {
        if (!(operand instanceof TwoDEval range)) {
            return each.applyAsDouble(operand);
        }
        double sum = 0;
        for (int row = 0; row < range.getHeight(); row++) {
            for (int column = 0; column < range.getWidth(); column++) {
                sum += each.applyAsDouble(range.getValue(row, column));
            }
        }
        return sum;
    }

    private static double letters(ValueEval value) {
        return text(value).length();
    }

    private static String text(ValueEval value) {
        return value instanceof StringValueEval text ? text.getStringValue() : "";
    }
}
