package org.ruinsheet.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;

/** A registry in memory, which can be made to refuse a write. */
final class FakeRegistry implements Registry {
    final Map<String, Map<String, String>> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The write, counted from 0, that fails. */
    int failingWrite = -1;

    @Override
    public Map<String, String> values(Hive hive, String key) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(keys.getOrDefault(hive + "\\" + key, Map.of()));
        return copy;
    }

    @Override
    public void put(String key, String name, String value) {
        countWrite();
        put(Hive.CURRENT_USER, key, name, value);
    }

    void put(Hive hive, String key, String name, String value) {
        keys.computeIfAbsent(hive + "\\" + key, absent -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
                .put(name, value);
    }

    @Override
    public void remove(String key, String name) {
        countWrite();
        Map<String, String> values = keys.get(Hive.CURRENT_USER + "\\" + key);
        assertThat(values.remove(name))
                .as("Windows refuses to delete a missing value")
                .isNotNull();
        keys.values().removeIf(Map::isEmpty);
    }

    private void countWrite() {
        if (failingWrite-- == 0) {
            throw new IllegalStateException("Access is denied.");
        }
    }
}
