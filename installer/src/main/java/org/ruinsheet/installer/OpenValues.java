package org.ruinsheet.installer;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The add-ins that Excel loads at its start: the registry values OPEN, OPEN1, OPEN2 and so on. Excel stops at a gap.
 *
 * @param commands by number; each is as in {@code /R "C:\Jinx\jinx64.xll"}
 */
record OpenValues(SortedMap<Integer, String> commands) {
    private static final Pattern NAME = Pattern.compile("(?i)OPEN([1-9]\\d{0,5})?");

    static OpenValues in(Map<String, String> options) {
        TreeMap<Integer, String> commands = new TreeMap<>();
        options.forEach((name, command) -> {
            Matcher open = NAME.matcher(name);
            if (open.matches()) {
                commands.put(open.group(1) == null ? 0 : Integer.parseInt(open.group(1)), command);
            }
        });
        return new OpenValues(commands);
    }

    Stream<Path> files() {
        return commands.values().stream().flatMap(command -> file(command).stream());
    }

    boolean loads(Path addIn) {
        return commands.values().stream().anyMatch(command -> names(command, addIn));
    }

    /** With the add-in under the next free number. */
    OpenValues with(Path addIn) {
        TreeMap<Integer, String> more = new TreeMap<>(commands);
        int number = 0;
        while (more.containsKey(number)) {
            number++;
        }
        more.put(number, "/R \"" + addIn + "\"");
        return new OpenValues(more);
    }

    /** Without the add-in; the later ones move up. */
    OpenValues without(Path addIn) {
        TreeMap<Integer, String> rest = new TreeMap<>();
        int removed = 0;
        for (Map.Entry<Integer, String> entry : commands.entrySet()) {
            if (names(entry.getValue(), addIn)) {
                removed++;
            } else {
                rest.put(entry.getKey() - removed, entry.getValue());
            }
        }
        return new OpenValues(rest);
    }

    Map<String, String> byName() {
        Map<String, String> values = new LinkedHashMap<>();
        commands.forEach((number, command) -> values.put(number == 0 ? "OPEN" : "OPEN" + number, command));
        return values;
    }

    private static boolean names(String command, Path addIn) {
        return file(command)
                .filter(file -> file.toString().equalsIgnoreCase(addIn.toString()))
                .isPresent();
    }

    private static Optional<Path> file(String command) {
        return Computer.path(command.replaceFirst("^\\s*(/\\w\\s+)*", ""));
    }
}
