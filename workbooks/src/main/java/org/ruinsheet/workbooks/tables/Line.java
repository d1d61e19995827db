package org.ruinsheet.workbooks.tables;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Values;

/**
 * One row of a file.
 *
 * @param number as an editor or a spreadsheet shows it, from 1
 * @param cells each a number, trimmed text or null; none after the last that is filled
 */
public record Line(int number, List<@Nullable Object> cells) {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?:.{0,40} )?(?:(?:sub-?)?tota(?:ls?|al|le)|sum|summe|gesamt|summa|i alt)(?:[ :].{0,40})?");

    static Line of(int number, List<@Nullable Object> cells) {
        cells.replaceAll(cell -> cell instanceof String text ? trimmed(text) : cell);
        while (!cells.isEmpty() && cells.get(cells.size() - 1) == null) {
            cells.remove(cells.size() - 1);
        }
        return new Line(number, cells);
    }

    public @Nullable Object cell(int column) {
        return column < cells.size() ? cells.get(column) : null;
    }

    public String text(int column) {
        return Values.text(cell(column));
    }

    public int filled() {
        return (int) cells.stream().filter(Objects::nonNull).count();
    }

    public boolean hasNumber() {
        return cells.stream().anyMatch(Line::isNumber);
    }

    /** Whether a cell labels the row as a total. */
    public boolean namesATotal() {
        for (Object cell : cells) {
            // A look at the ends spares the pattern for dates and numbers.
            if (cell instanceof String text
                    && (Character.isLetter(text.charAt(0)) || Character.isLetter(text.charAt(text.length() - 1)))
                    && TOTAL.matcher(text).matches()) {
                return true;
            }
        }
        return false;
    }

    static boolean isNumber(@Nullable Object cell) {
        return cell instanceof Double || (cell instanceof String text && Numeral.of(text) != null);
    }

    /** A heading without what people vary freely: case, accents, spacing and underscores. */
    public static String key(String heading) {
        String letters = java.text.Normalizer.normalize(heading, java.text.Normalizer.Form.NFKD);
        return letters.toUpperCase(Locale.ROOT).replaceAll("[\\s\\p{Z}\\p{M}\\p{Cf}_]", "");
    }

    private static @Nullable String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return start == end ? null : text.substring(start, end);
    }

    private static boolean isSpace(char letter) {
        return letter <= ' '
                || (letter > '~' && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT));
    }
}
