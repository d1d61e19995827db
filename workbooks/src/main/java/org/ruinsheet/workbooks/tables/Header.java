package org.ruinsheet.workbooks.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.workbooks.formula.Spelling;

/**
 * Where a table of claims starts, and which of its columns are wanted.
 *
 * @param line the headings; row 0 without cells if the table has none
 * @param columns the wanted columns' positions
 */
record Header(Source source, Line line, List<Integer> columns) {
    /** What stands in for an amount, and so cannot be a heading under a title. */
    private static final Pattern BAD_AMOUNT = Pattern.compile(
            "(?i)n[./]?a[.n]?|-?inf(inity)?|null|none|nil|unknown|missing|tb[acd]|#.*|[-?.]+|.*[0-9].*");

    private static final Line ABSENT = new Line(0, List.of());

    /** Looks through the sheets for the wanted columns, by heading and then by number; with none, takes all. */
    static Header find(List<Source> sources, List<String> wanted) {
        Header first = null;
        for (Source source : sources) {
            List<Line> head = source.head();
            Line guess = guess(head);
            Header named = wanted.isEmpty() ? null : byName(source, head, guess, wanted);
            if (named != null) {
                return named;
            }
            if (first == null && head.stream().anyMatch(Line::hasNumber)) {
                List<Integer> all = head.stream()
                        .filter(line -> line.number() >= guess.number())
                        .flatMap(line -> IntStream.range(0, line.cells().size())
                                .filter(i -> line.cell(i) != null)
                                .boxed())
                        .distinct()
                        .sorted()
                        .toList();
                first = new Header(source, guess, all);
            }
        }
        if (first == null) {
            throw new RuinException(sources.get(0).name() + " has no amounts in its first " + Source.HEAD + " rows.");
        }
        return wanted.isEmpty() ? first.withoutWords() : first.byNumber(wanted);
    }

    /** The last row without numbers before the first row of data that is as full as most. */
    private static Line guess(List<Line> head) {
        List<Integer> widths =
                head.stream().filter(Line::hasNumber).map(Line::filled).sorted().toList();
        int usual = widths.isEmpty() ? 1 : widths.get(widths.size() / 2);
        Line header = ABSENT;
        for (Line line : head) {
            if (!line.hasNumber()) {
                // A heading may be missing over an index column; a shorter row under the headings is a remark.
                boolean wide = line.filled() >= Math.min(usual, header.filled());
                boolean under = header.filled() >= usual && line.number() == header.number() + 1;
                header = (wide
                                && !(under
                                        && isBadAmountOrUnit(
                                                line.text(line.cells().size() - 1))))
                        ? line
                        : header;
            } else if (line.filled() >= usual || (header.filled() >= usual && header.filled() > 1)) {
                break;
            }
        }
        return header;
    }

    private static boolean isBadAmountOrUnit(String text) {
        return BAD_AMOUNT.matcher(text).matches() || isUnit(text);
    }

    /** Such as EUR, or (thousands) in a row under the headings. */
    static boolean isUnit(String text) {
        Numeral money = Numeral.of(text + " 1");
        return text.matches("[(\\[]\\D+[)\\]]") || (money != null && text.equals(money.currency()));
    }

    private static @Nullable Header byName(Source source, List<Line> head, Line guess, List<String> wanted) {
        List<Line> candidates = new ArrayList<>(List.of(guess));
        // A later row with numbers is data, such as a last row labelled Total, unless the heading itself is a number.
        head.stream()
                .filter(line ->
                        !line.hasNumber() || line.number() == head.get(0).number() || line.number() < guess.number())
                .forEach(candidates::add);
        for (Line line : candidates) {
            // A heading may itself hold a comma.
            for (List<String> names : List.of(wanted, List.of(String.join(",", wanted)))) {
                List<Integer> columns =
                        names.stream().map(name -> position(source, line, name)).toList();
                if (!columns.contains(-1)
                        && !(line.hasNumber() && names.stream().allMatch(name -> name.matches("[0-9]{1,3}")))) {
                    return new Header(source, line, columns);
                }
            }
        }
        return null;
    }

    private static int position(Source source, Line line, String name) {
        String key = Line.key(name);
        int[] found = IntStream.range(0, line.cells().size())
                .filter(i -> Line.key(line.text(i)).equals(key))
                .toArray();
        if (found.length > 1) {
            throw new RuinException(source.name() + ", row " + line.number() + ": columns " + (found[0] + 1) + " and "
                    + (found[1] + 1) + " are both headed " + name + ". Choose one by its number.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** If only one column has numbers, it is the one that is meant. */
    private Header withoutWords() {
        List<Line> rows = source.head().stream()
                .filter(row -> row.number() > line.number())
                .toList();
        List<Integer> numeric = columns.stream()
                .filter(column -> rows.stream().anyMatch(row -> Line.isNumber(row.cell(column))))
                .toList();
        return numeric.size() == 1 ? new Header(source, line, numeric) : this;
    }

    private Header byNumber(List<String> wanted) {
        List<Integer> chosen = new ArrayList<>();
        for (String name : wanted) {
            int column = name.matches("[0-9]{1,5}") ? Integer.parseInt(name) - 1 : position(source, line, name);
            if (!columns.contains(column)) {
                List<String> headings = columns.stream().map(this::heading).toList();
                throw new RuinException(source.name() + " has no column " + name + "." + Spelling.hint(name, headings));
            }
            chosen.add(column);
        }
        return new Header(source, line, chosen);
    }

    /** A column's heading, or else its number. */
    String heading(int column) {
        return line.cell(column) == null ? String.valueOf(column + 1) : line.text(column);
    }
}
