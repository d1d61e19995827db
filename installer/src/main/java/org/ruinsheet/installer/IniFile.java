package org.ruinsheet.installer;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;

/** A jinx.ini, edited line by line so that everything else in it stays as it was, to the byte. */
final class IniFile {
    private static final Pattern SECTION = Pattern.compile("\\s*\\[\\s*(.*?)\\s*].*");
    private static final Pattern KEY = Pattern.compile("(\\s*([\\w.]+)\\s*[=:])(.*)");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** A setting: the line of its key, and the line after the last that continues it. */
    private record Entry(String section, String key, int start, int end) {}

    private final Charset charset;
    private final String prefix;
    private final String newline;
    private final boolean endsInNewline;

    /** Each with its line ending. */
    private final List<String> lines;

    IniFile(byte[] bytes) {
        charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        prefix = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
        text = text.substring(prefix.length());
        newline = text.contains("\n") && !text.contains("\r\n") ? "\n" : "\r\n";
        endsInNewline = text.isEmpty() || text.endsWith("\n");
        lines = new ArrayList<>(
                text.isEmpty() ? List.of() : List.of((endsInNewline ? text : text + newline).split("(?<=\n)")));
    }

    byte[] bytes() {
        String text = String.join("", lines);
        if (!charset.newEncoder().canEncode(text)) {
            throw new RuinException("jinx.ini's encoding cannot hold the folders' names. Keep Ruinsheet and Java in"
                    + " folders with plain English names.");
        }
        return (prefix + (endsInNewline ? text : text.replaceFirst("\r?\n\\z", ""))).getBytes(charset);
    }

    boolean hasSection(String section) {
        return header(section) >= 0;
    }

    boolean hasKey(String section, String key) {
        return find(section, key).isPresent();
    }

    /** The setting's values, one for each line. */
    List<String> values(String section, String key) {
        return find(section, key).stream()
                .flatMap(entry -> IntStream.range(entry.start, entry.end).mapToObj(i -> valueAt(entry, i)))
                .filter(value -> !value.isEmpty() && !isComment(value))
                .toList();
    }

    /** Adds an empty section at the end. */
    void addSection(String section) {
        if (!lines.isEmpty()) {
            lines.add(newline);
        }
        lines.add("[" + section + "]" + newline);
    }

    /** Undoes {@link #addSection}, unless something has been put in the section. */
    void removeSectionIfEmpty(String section) {
        int start = header(section);
        if (start >= 0
                && lines.stream()
                        .skip(start + 1L)
                        .filter(line -> !line.isBlank())
                        .limit(1)
                        .allMatch(IniFile::isHeader)) {
            lines.remove(start);
            if (start > 0 && lines.get(start - 1).isBlank()) {
                lines.remove(start - 1);
            }
        }
    }

    /** Adds a setting with no value at the end of its section. */
    void addKey(String section, String key) {
        Optional<Entry> last = entries().stream()
                .filter(entry -> entry.section.equalsIgnoreCase(section))
                .reduce((first, second) -> second);
        String indent = last.map(entry -> indentOf(lines.get(entry.start))).orElse("");
        lines.add(last.map(Entry::end).orElse(header(section) + 1), indent + key + " =" + newline);
    }

    void removeKeyIfEmpty(String section, String key) {
        if (values(section, key).isEmpty()) {
            find(section, key).ifPresent(entry -> lines.remove(entry.start));
        }
    }

    /** Adds a value after the setting's others. */
    void addValue(String section, String key, String value) {
        Entry entry = find(section, key).orElseThrow();
        String first = lines.get(entry.start);
        if (values(section, key).isEmpty()) {
            lines.set(entry.start, first.replaceFirst("\\R", Matcher.quoteReplacement(" " + value) + "$0"));
        } else {
            lines.add(entry.end, indentOf(first) + "    " + value + newline);
        }
    }

    void removeValue(String section, String key, String value) {
        find(section, key).ifPresent(entry -> {
            int line = lineOf(entry, value);
            if (line == entry.start) {
                lines.set(line, lines.get(line).replaceFirst(" ?" + Pattern.quote(value) + "(?=\\s*$)", ""));
            } else if (line >= 0) {
                lines.remove(line);
            }
        });
    }

    void replaceValue(String section, String key, String old, String value) {
        find(section, key)
                .map(entry -> lineOf(entry, old))
                .filter(line -> line >= 0)
                .ifPresent(line -> lines.set(
                        line,
                        lines.get(line)
                                .replaceFirst(Pattern.quote(old) + "(?=\\s*$)", Matcher.quoteReplacement(value))));
    }

    private int lineOf(Entry entry, String value) {
        return IntStream.range(entry.start, entry.end)
                .filter(i -> valueAt(entry, i).equals(value))
                .findFirst()
                .orElse(-1);
    }

    private String valueAt(Entry entry, int line) {
        String text = lines.get(line).strip();
        return line == entry.start ? KEY.matcher(text).replaceFirst("$3").strip() : text;
    }

    private Optional<Entry> find(String section, String key) {
        return entries().stream()
                .filter(entry -> entry.section.equalsIgnoreCase(section) && entry.key.equalsIgnoreCase(key))
                .reduce((first, second) -> second);
    }

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        String section = "";
        Entry open = null;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).stripTrailing();
            if (line.isEmpty() || isComment(line)) {
                continue;
            }
            Matcher header = SECTION.matcher(line);
            Matcher key = KEY.matcher(line);
            if (header.matches()) {
                section = header.group(1);
                open = null;
            } else if (open != null
                    && indentOf(line).length() > indentOf(lines.get(open.start)).length()) {
                open = new Entry(section, open.key, open.start, i + 1);
                entries.set(entries.size() - 1, open);
            } else if (key.matches()) {
                open = new Entry(section, key.group(2), i, i + 1);
                entries.add(open);
            }
        }
        return entries;
    }

    private int header(String section) {
        return IntStream.range(0, lines.size())
                .filter(i -> isHeader(lines.get(i))
                        && SECTION.matcher(lines.get(i).strip())
                                .replaceFirst("$1")
                                .equalsIgnoreCase(section))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isHeader(String line) {
        return SECTION.matcher(line.strip()).matches();
    }

    private static boolean isComment(String line) {
        return line.strip().startsWith(";") || line.strip().startsWith("#");
    }

    private static String indentOf(String line) {
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    /** Any legacy code page passes through Latin-1 unharmed. */
    private static Charset charsetOf(byte[] bytes) {
        for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            if (bytes.length > 1 && new String(bytes, 0, 2, wide).equals(BYTE_ORDER_MARK)) {
                return wide;
            }
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return StandardCharsets.ISO_8859_1;
        }
    }
}
