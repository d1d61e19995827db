package org.ruinsheet.installer;

import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.WinReg;
import java.util.Map;
import java.util.TreeMap;

/** The real registry. */
final class WindowsRegistry implements Registry {
    @Override
    public Map<String, String> values(Hive hive, String key) {
        WinReg.HKEY root = hive == Hive.CURRENT_USER ? WinReg.HKEY_CURRENT_USER : WinReg.HKEY_LOCAL_MACHINE;
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        // A 32-bit program has a view of its own.
        for (int view : new int[] {WinNT.KEY_WOW64_32KEY, WinNT.KEY_WOW64_64KEY}) {
            if (Advapi32Util.registryKeyExists(root, key, view)) {
                Advapi32Util.registryGetValues(root, key, view).forEach((name, value) -> {
                    if (value instanceof String text) {
                        values.put(name, text);
                    }
                });
            }
        }
        return values;
    }

    @Override
    public void put(String key, String name, String value) {
        Advapi32Util.registryCreateKey(WinReg.HKEY_CURRENT_USER, key);
        Advapi32Util.registrySetStringValue(WinReg.HKEY_CURRENT_USER, key, name, value);
    }

    @Override
    public void remove(String key, String name) {
        WinReg.HKEY root = WinReg.HKEY_CURRENT_USER;
        Advapi32Util.registryDeleteValue(root, key, name);
        if (Advapi32Util.registryGetValues(root, key).isEmpty()
                && Advapi32Util.registryGetKeys(root, key).length == 0) {
            Advapi32Util.registryDeleteKey(root, key);
        }
    }
}
