package org.ruinsheet.installer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code install} added for Excel, kept in the registry so that any copy of Ruinsheet can take it out again.
 *
 * @param backup the copy of jinx.ini from before; none if there was no jinx.ini
 * @param optionsKey where the xll was registered; none if Excel already loaded it
 */
record Receipt(Path xll, Path ini, Optional<Path> backup, Optional<String> optionsKey, List<IniEdit> edits) {
    static final String KEY = "Software\\Ruinsheet";

    static Optional<Receipt> in(Registry registry) {
        Map<String, String> values = registry.values(Registry.Hive.CURRENT_USER, KEY);
        List<IniEdit> edits = new ArrayList<>();
        for (String edit = values.get("edit0"); edit != null; edit = values.get("edit" + edits.size())) {
            edits.add(IniEdit.parse(edit));
        }
        return Computer.path(values.get("xll"))
                .flatMap(xll -> Computer.path(values.get("ini"))
                        .map(ini -> new Receipt(
                                xll,
                                ini,
                                Computer.path(values.get("backup")),
                                Optional.ofNullable(values.get("optionsKey")),
                                edits)));
    }

    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("xll", xll.toString());
        values.put("ini", ini.toString());
        backup.ifPresent(file -> values.put("backup", file.toString()));
        optionsKey.ifPresent(key -> values.put("optionsKey", key));
        for (int i = 0; i < edits.size(); i++) {
            values.put("edit" + i, edits.get(i).text());
        }
        return values;
    }

    void undoEdits(IniFile file) {
        for (int i = edits.size() - 1; i >= 0; i--) {
            edits.get(i).undo(file);
        }
    }
}
