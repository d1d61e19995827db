package org.ruinsheet.installer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One change to jinx.ini, with enough to take it back after the user has made others.
 *
 * @param old the value that was replaced, for {@link Kind#REPLACE}
 */
record IniEdit(Kind kind, String section, String key, String value, String old) {
    enum Kind {
        SECTION,
        KEY,
        VALUE,
        REPLACE
    }

    /** Adds a value to a setting, with the key and the section if they are missing, and gives the edits made. */
    static List<IniEdit> add(IniFile ini, String section, String key, String value) {
        List<IniEdit> edits = new ArrayList<>();
        if (!ini.hasSection(section)) {
            ini.addSection(section);
            edits.add(new IniEdit(Kind.SECTION, section, "", "", ""));
        }
        if (!ini.hasKey(section, key)) {
            ini.addKey(section, key);
            edits.add(new IniEdit(Kind.KEY, section, key, "", ""));
        }
        if (!ini.values(section, key).contains(value)) {
            ini.addValue(section, key, value);
            edits.add(new IniEdit(Kind.VALUE, section, key, value, ""));
        }
        return edits;
    }

    /** Makes this a setting's one value, and gives the edits made. */
    static List<IniEdit> set(IniFile ini, String section, String key, String value) {
        String old = ini.values(section, key).stream().findFirst().orElse(value);
        if (old.equals(value)) {
            return add(ini, section, key, value);
        }
        ini.replaceValue(section, key, old, value);
        return List.of(new IniEdit(Kind.REPLACE, section, key, value, old));
    }

    static IniEdit parse(String text) {
        String[] parts = Arrays.copyOf(text.split("\\|", 5), 5);
        return new IniEdit(Kind.valueOf(parts[0]), parts[1], parts[2], parts[3], parts[4]);
    }

    /** No Windows path holds the separator. */
    String text() {
        return String.join("|", kind.name(), section, key, value, old);
    }

    boolean isIn(IniFile ini) {
        return value.isEmpty() || ini.values(section, key).contains(value);
    }

    void undo(IniFile ini) {
        switch (kind) {
            case SECTION -> ini.removeSectionIfEmpty(section);
            case KEY -> ini.removeKeyIfEmpty(section, key);
            case VALUE -> ini.removeValue(section, key, value);
            case REPLACE -> ini.replaceValue(section, key, value, old);
        }
    }
}
