package org.ruinsheet.installer;

import java.util.Map;

/** The Windows registry's text values. Only the current user's part is ever written, which needs no administrator. */
interface Registry {
    enum Hive {
        CURRENT_USER,
        LOCAL_MACHINE
    }

    /** The key's values by name, in any case; none if it does not exist. Its default value has the empty name. */
    Map<String, String> values(Hive hive, String key);

    /** Creates the key if need be. */
    void put(String key, String name, String value);

    /** Also removes the key if that leaves it empty. */
    void remove(String key, String name);
}
