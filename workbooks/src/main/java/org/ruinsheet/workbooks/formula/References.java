package org.ruinsheet.workbooks.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises A1-style addresses in a formula's text. */
final class References {
    private static final String COLUMN = "(\\$?[A-Za-z]{1,3})";
    private static final String ROW = "(\\$?[0-9]{1,7})";
    private static final String END = "(?![\\p{L}\\p{N}_.(\\[!])";
    private static final Pattern ADDRESS = Pattern.compile(COLUMN + ROW + "(?::" + COLUMN + ROW + ")?" + END + "|"
            + COLUMN + ":" + COLUMN + END + "|" + ROW + ":" + ROW + END);

    /** An address, and the position after it. */
    record Found(Expression.Reference reference, int end) {}

    private References() {}

    /** The address that starts at a position, if one does. */
    static @Nullable Found at(String text, int start, @Nullable String sheet) {
        Matcher match = ADDRESS.matcher(text).region(start, text.length());
        if (!match.lookingAt()) {
            return null;
        }
        Area area;
        if (match.group(1) != null) {
            area = Area.cell(0, row(match.group(2)), column(match.group(1)));
            if (match.group(3) != null) {
                area = area.span(Area.cell(0, row(match.group(4)), column(match.group(3))));
            }
        } else if (match.group(5) != null) {
            area = Area.cell(0, 0, column(match.group(5)))
                    .span(Area.cell(0, Area.MAX_ROWS - 1, column(match.group(6))));
        } else {
            area = Area.cell(0, row(match.group(7)), 0).span(Area.cell(0, row(match.group(8)), Area.MAX_COLUMNS - 1));
        }
        boolean fixed = true;
        for (int group = 1; group <= match.groupCount(); group++) {
            fixed &= match.group(group) == null || match.group(group).startsWith("$");
        }
        return area.fitsOnASheet() ? new Found(new Expression.Reference(sheet, area, fixed), match.end()) : null;
    }

    private static int row(String digits) {
        return Integer.parseInt(digits.replace("$", "")) - 1;
    }

    private static int column(String letters) {
        int number = 0;
        for (int i = letters.startsWith("$") ? 1 : 0; i < letters.length(); i++) {
            number = 26 * number + Character.toUpperCase(letters.charAt(i)) - 'A' + 1;
        }
        return number - 1;
    }
}
