package org.ruinsheet.engine.internal.numerics;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Remembers a few recent results, for as long as memory is not short. */
public final class Recent<K, V> {
    private final int capacity;
    private final Map<K, SoftReference<V>> kept = new LinkedHashMap<>(16, 0.75f, true);

    public Recent(int capacity) {
        this.capacity = capacity;
    }

    public V get(K key, Supplier<V> compute) {
        synchronized (kept) {
            SoftReference<V> reference = kept.get(key);
            V known = reference == null ? null : reference.get();
            if (known != null) {
                return known;
            }
        }
        V value = compute.get();
        synchronized (kept) {
            kept.put(key, new SoftReference<>(value));
            if (kept.size() > capacity) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return value;
    }
}
